// What the host can call. A kernel that begins with `from, to` works on one chunk of a range.
export { clear, move, touch } from "./arrays.ts";
export { attract, sumTension } from "./attraction.ts";
export {
  closeGaps,
  compose,
  contract,
  countMemberArcs,
  listMembers,
  lower,
  SECTIONS,
  weakenBonds,
} from "./contraction.ts";
export {
  addCorrection,
  findResidual,
  restrict,
  restrictMatrix,
  sweepBackward,
  sweepForward,
} from "./cycle.ts";
export {
  accumulate,
  countArcs,
  dropRepeats,
  fillRows,
  listDegrees,
  renumberRows,
  searchComponents,
} from "./loading.ts";
export { match, numberPairs, sumBonds } from "./matching.ts";
export { averagePositions, measureSpacing, offsetToNeighbours, prolong } from "./prolongation.ts";
export { remapRadii, scale, scatterPoints, sumMoments, transform } from "./points.ts";
export { checksum } from "./read_ahead.ts";
export { relaxRim } from "./rim.ts";
export { setThread, watch } from "./thread.ts";
export { addRepulsion, repel, repulsiveEnergy, SERIES_FLOATS } from "./traversal.ts";
export { BLOCK_FLOATS, LEAF_SIZE } from "./tree.ts";
export { fitBranches, fitCrown } from "./tree_moments.ts";
export { halveRange, orderRange, rankVertices, writeRecords } from "./tree_order.ts";
export { advance, combine, dot, fill, multiply } from "./vectors.ts";
export {
  accelerate,
  addTies,
  countSharedNeighbours,
  drift,
  heedWeights,
  raiseTies,
  shareTies,
  sumLogarithms,
} from "./heavy_tail.ts";
export {
  mergeCommunities,
  moveVertices,
  pickLabels,
  scaleBridges,
  shuffleVertices,
  splitCommunities,
  sumByLabel,
  sumInside,
  sumVolumes,
} from "./communities.ts";

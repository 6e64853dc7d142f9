import type { ExtraForce } from "./forces.ts";

/** A curvature so high that the preconditioner moves neither this vertex nor one that it merges into. */
const IMMOVABLE = 1e24;

/** Cancels the force on each coordinate that has a pin, so that no solver moves it. */
export function hold(pins: Float64Array, dimensions: number): ExtraForce {
  const coordinates: number[] = [];
  const vertices: number[] = [];
  for (let i = 0; i < pins.length; i++) {
    if (Number.isNaN(pins[i])) continue;
    coordinates.push(i);
    const isWhole = i % dimensions === dimensions - 1 &&
      coordinates.at(-dimensions) === i + 1 - dimensions;
    if (isWhole) vertices.push(Math.floor(i / dimensions));
  }
  const constrain = (vector: Float32Array): void => {
    for (const coordinate of coordinates) vector[coordinate] = 0;
  };
  return {
    isAnchoring: coordinates.length > 0,
    constrain,
    apply(_positions: Float64Array, gradient: Float32Array, curvature?: Float32Array): void {
      constrain(gradient);
      if (curvature) { for (const vertex of vertices) curvature[vertex] = IMMOVABLE; }
    },
  };
}

/** From where a solid drawing is seen, in radians. */
export interface View {
  readonly yaw: number;
  readonly pitch: number;
}

/** Shows three faces of a box, and lines up none of a lattice's rows. */
export const FIRST_VIEW: View = { yaw: 0.52, pitch: 0.37 };

/** The unit vectors that point right, up and toward the eye. */
export function viewAxes({ yaw, pitch }: View): number[][] {
  const [cosYaw, sinYaw] = [Math.cos(yaw), Math.sin(yaw)];
  const [cosPitch, sinPitch] = [Math.cos(pitch), Math.sin(pitch)];
  return [
    [cosYaw, 0, -sinYaw],
    [-sinPitch * sinYaw, cosPitch, -sinPitch * cosYaw],
    [cosPitch * sinYaw, sinPitch, cosPitch * cosYaw],
  ];
}

/** Each point's coordinate along a unit vector. */
export function along(positions: ArrayLike<number>, axis: readonly number[]): Float64Array {
  const coordinates = new Float64Array(positions.length / axis.length);
  for (let point = 0, at = 0; point < coordinates.length; point++) {
    let sum = 0;
    for (let i = 0; i < axis.length; i++) sum += axis[i] * positions[at++];
    coordinates[point] = sum;
  }
  return coordinates;
}

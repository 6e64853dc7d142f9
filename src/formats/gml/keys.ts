/** The keys on which the reader and the writer of GML agree. */

/** GML's ids are integers. Our writer keeps any other id under this key. */
export const ORIGINAL_ID = "originalId";
/** GML's keys are plain words. Our writer lists the names that it had to change under this one. */
export const RENAMED = "renamedKey";
/** The keys of `graphics` that are attributes of their own here. */
export const GRAPHICS_NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries({ x: "x", y: "y", z: "z", w: "width", h: "height", fill: "color" }),
);

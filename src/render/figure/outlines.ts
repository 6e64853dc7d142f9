/** The geometry of a vertex's outline. */
import type { Caption, Outline } from "./looks.ts";
import type { Point, Shape, TextMark } from "./marks.ts";

/** An outline round its centre. */
export interface PlacedOutline extends Outline {
  readonly x: number;
  readonly y: number;
}

export function shapeOf({ shape, x, y, width, height, radius = 0 }: PlacedOutline): Shape {
  if (shape === "ellipse") return { kind: shape, x, y, width, height };
  if (shape === "rectangle") return { kind: shape, x, y, width, height, radius };
  return {
    kind: "polygon",
    points: shape.map(([u, v]) => [x + u * width / 2, y + v * height / 2]),
  };
}

export function contains(outline: PlacedOutline, point: Point): boolean {
  const { shape, width, height, radius = 0 } = outline;
  const dx = point[0] - outline.x;
  const dy = point[1] - outline.y;
  if (shape === "rectangle") {
    const pastX = Math.max(0, Math.abs(dx) - width / 2 + radius);
    const pastY = Math.max(0, Math.abs(dy) - height / 2 + radius);
    return pastX * pastX + pastY * pastY <= radius * radius;
  }
  const u = 2 * dx / width;
  const v = 2 * dy / height;
  if (shape === "ellipse") return u * u + v * v <= 1;
  const sides = shape.map(([fromU, fromV], at) => {
    const [toU, toV] = shape[(at + 1) % shape.length];
    return (toU - fromU) * (v - fromV) - (toV - fromV) * (u - fromU);
  });
  return sides.every((side) => side >= 0) || sides.every((side) => side <= 0);
}

/** A caption with its middle at a point. */
export function captionAt({ lines, size, color, halo }: Caption, [x, y]: Point): TextMark {
  return { kind: "text", lines, x, y, anchor: "middle", size, color, halo };
}

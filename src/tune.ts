export const T: Record<string, number> = {};
export function t(name: string, value: number): number {
  return T[name] ?? value;
}

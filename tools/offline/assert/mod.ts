import { deepStrictEqual, fail, match, notDeepStrictEqual } from "node:assert";

// deno-lint-ignore no-explicit-any
type ErrorClass<E extends Error> = abstract new (...args: any[]) => E;

export function assert(value: unknown, message = "expected a true value"): asserts value {
  if (!value) fail(message);
}

export function assertEquals<T>(actual: T, expected: T, message?: string): void {
  if (message === undefined) deepStrictEqual(actual, expected);
  else deepStrictEqual(actual, expected, message);
}

export function assertNotEquals<T>(
  actual: T,
  expected: T,
  message = "expected a difference",
): void {
  notDeepStrictEqual(actual, expected, message);
}

export function assertAlmostEquals(
  actual: number,
  expected: number,
  tolerance = Math.abs(expected * 1e-7),
  message = "",
): void {
  assert(
    Object.is(actual, expected) || Math.abs(actual - expected) <= tolerance,
    `expected ${actual} to be within ${tolerance} of ${expected} ${message}`,
  );
}

export function assertLess<T>(actual: T, bound: T, message = ""): void {
  assert(actual < bound, `expected ${actual} < ${bound} ${message}`);
}

export function assertGreater<T>(actual: T, bound: T, message = ""): void {
  assert(actual > bound, `expected ${actual} > ${bound} ${message}`);
}

export function assertMatch(actual: string, pattern: RegExp): void {
  match(actual, pattern);
}

export function assertStringIncludes(actual: string, part: string, message = ""): void {
  assert(actual.includes(part), `expected "${actual}" to include "${part}" ${message}`);
}

function checkError<E extends Error>(error: unknown, type?: ErrorClass<E>, part?: string): E {
  assert(error instanceof (type ?? Error), `expected ${type?.name ?? "Error"}, got ${error}`);
  if (part !== undefined) assertStringIncludes(error.message, part);
  return error as E;
}

export function assertThrows<E extends Error>(
  action: () => unknown,
  type?: ErrorClass<E>,
  part?: string,
): E {
  try {
    action();
  } catch (error) {
    return checkError(error, type, part);
  }
  fail("expected a throw");
}

export function assertRejects<E extends Error>(
  action: () => Promise<unknown>,
  type?: ErrorClass<E>,
  part?: string,
): Promise<E> {
  return action().then(
    () => fail("expected a rejection"),
    (error) => checkError(error, type, part),
  );
}

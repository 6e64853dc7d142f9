/**
 * Prints "N passed, N failed, N skipped" for the JUnit reports that `deno test` wrote.
 * Deno's own summary counts a whole `describe` as one test.
 *
 *     deno run -R tools/count_tests.ts REPORT.xml...
 */

const TEST_CASE = /<testcase name="([^"]*)"[^>]*?(?:\/>|>(.*?)<\/testcase>)/gs;
const STEP_SEPARATOR = " &gt; ";

const counts = { passed: 0, failed: 0, skipped: 0 };
for (const report of Deno.args) {
  const cases = [...Deno.readTextFileSync(report).matchAll(TEST_CASE)].map((
    [, name, body = ""],
  ) => ({
    name,
    outcome: outcomeOf(body),
  }));
  for (const { name, outcome } of cases) {
    const steps = cases.filter((other) => other.name.startsWith(name + STEP_SEPARATOR));
    const failedByItself = outcome === "failed" && steps.every((step) => step.outcome !== "failed");
    if (steps.length === 0 || failedByItself) counts[outcome]++;
  }
}
console.log(`${counts.passed} passed, ${counts.failed} failed, ${counts.skipped} skipped`);

function outcomeOf(body: string): keyof typeof counts {
  if (/<(failure|error)\b/.test(body)) return "failed";
  return body.includes("<skipped") ? "skipped" : "passed";
}

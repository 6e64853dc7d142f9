export { after, before, describe, it } from "node:test";

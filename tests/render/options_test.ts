import { assertEquals, assertRejects, assertStringIncludes, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { OptionError } from "../../src/base/errors.ts";
import { checkPictureOptions, parsePictureFlags } from "../../src/render/options.ts";
import { drawn, render, ring } from "./pictures.ts";

describe("picture options", () => {
  it("read a size as one side or as two", () => {
    assertEquals(parsePictureFlags({ size: "1600" }).size, 1600);
    assertEquals(parsePictureFlags({ size: "8192x64" }).size, [8192, 64]);
  });

  it("refuse a size that is malformed or past the limit, and state the limit", () => {
    for (const size of ["big", "", "10.5", "-5", "1x2x3"]) {
      assertThrows(() => parsePictureFlags({ size }), OptionError, "1600x900");
    }
    for (const size of [8193, 63, [100, 9000], [100], NaN, 100.5, "100", null]) {
      assertEquals(
        assertThrows(() => checkPictureOptions({ size }), OptionError, "8192").option,
        "size",
      );
    }
  });

  it("refuse an unknown theme, and a choice that is not text", () => {
    assertThrows(() => parsePictureFlags({ theme: "sepia" }), OptionError, "light or dark");
    assertThrows(() => checkPictureOptions({ labels: true }), OptionError, "auto, all, none");
  });

  it("list the attributes that exist in place of an unknown one", () => {
    const nodes = [{ at: [0, 0], club: "a" }, { at: [1, 1] }];
    const { graph } = drawn(nodes, [{ source: 0, target: 1, weight: 2, since: 1990 }]);
    const { message } = assertThrows(
      () => checkPictureOptions({ color: "clb" }, graph),
      OptionError,
    );
    for (const part of ['"clb"', '"club"', '"since"', '"weight"', "degree"]) {
      assertStringIncludes(message, part);
    }
    assertThrows(() => checkPictureOptions({ labels: "since" }, graph), OptionError, '"club"');
    checkPictureOptions({ color: "since", labels: "id" }, graph);
  });

  it("are checked before anything is drawn", async () => {
    await assertRejects(
      () => render(ring(3), "png", { color: "club" }),
      OptionError,
      "no attributes",
    );
  });
});

import { generatePluginPackage } from "@mdpkit/plugin-kit";
import { expect, test } from "vitest";
import { version } from "../package.json";

function generate(options) {
  const files = Object.fromEntries(generatePluginPackage(options).files.map(({ name, text }) => [name, text]));
  const code = files["src/index.ts"] + files["test/conformance.test.mjs"];
  const imports = Array.from(code.matchAll(/from "(@?mdpkit[^"]*)"/g), ([, name]) => name);
  return { code, imports, manifest: JSON.parse(files["package.json"]) };
}

test.each(["solver", "reduction", "model", "format"])("a new %s declares what it imports", (kind) => {
  const { code, imports, manifest } = generate({ name: "mdpkit-plugin-fresh", kind });
  expect(code).toContain('name: "fresh"');
  expect(code).toContain(`kind: "${kind}"`);
  expect(manifest.peerDependencies).toEqual({ "@mdpkit/core": `^${version}` });
  const declared = Object.keys({ ...manifest.dependencies, ...manifest.devDependencies });
  expect(new Set(declared)).toEqual(new Set([...imports, "typescript"]));
});

test("on the bundle it needs no other package of mdpkit's", () => {
  const { imports, manifest } = generate({ name: "fresh", kind: "model", bundle: "file:../mdpkit" });
  expect(imports).toEqual(["mdpkit/core", "mdpkit/plugin-kit", "mdpkit"]);
  expect(manifest.devDependencies.mdpkit).toBe("file:../mdpkit");
  expect(JSON.stringify(manifest)).not.toContain("@mdpkit");
});

test.each([
  { name: "My Solver" },
  { name: "" },
  { name: "mdpkit" },
  { name: 'a"b' },
  { name: "fine", kind: "toString" },
])("%j is refused", (options) => {
  expect(() => generatePluginPackage(options)).toThrow(expect.objectContaining({ code: "invalid-problem" }));
});

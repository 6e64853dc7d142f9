/** The project's own rules for `deno lint`. */
const plugin: Deno.lint.Plugin = {
  name: "untwist",
  rules: {
    "one-declaration": {
      create: (context) => ({
        VariableDeclaration(node): void {
          // Released programs are kept as they were, and a loop's head has room for one statement.
          const isExempt = /[\\/]released[\\/]0\.1\.0\.ts$/.test(context.filename) ||
            (node.parent.type === "ForStatement" && node.parent.init === node);
          if (node.declarations.length === 1 || isExempt) return;
          context.report({ node, message: "Give each declaration a statement of its own." });
        },
      }),
    },
  },
};

export default plugin;

/** Adjacency lists, as NetworkX and Gephi write them: a vertex, then its neighbours. */
import { InputError } from "../../base/errors.ts";
import { GraphBuilder } from "../../graph/builder.ts";
import type { Graph } from "../../graph/graph.ts";
import { quote } from "../../graph/values.ts";
import type { ReadContext } from "../reader.ts";
import { parseDictionary } from "../table/dictionary.ts";
import { isMultiline } from "../table/guess/lists.ts";
import { forEachRow } from "../table/rows.ts";
import { takeSample } from "../table/sample.ts";

export function readAdjacencyList(bytes: Uint8Array, context: ReadContext): Graph {
  const { dialect, rows } = takeSample(bytes, true, "adjacency");
  const skipped = context.header === "yes" ? 1 : 0;
  const builder = new GraphBuilder(context.weightField);
  const reader = isMultiline(rows.slice(skipped)) ? new MultilineReader(builder) : undefined;
  forEachRow(bytes, dialect, context, (scanner) => {
    if (skipped && scanner.rowLine === rows[0].line) return;
    const fields = scanner.texts();
    if (reader) return reader.read(fields);
    // Some people write "a: b c".
    const id = dialect.delimiter ? fields[0] : fields[0].replace(/(?<=.):$/, "");
    if (id === "") throw new InputError("the row has no vertex before its neighbours");
    const vertex = builder.vertex(id);
    for (const neighbour of fields.slice(1)) {
      if (neighbour) builder.edges.add(vertex, builder.vertex(neighbour));
    }
  });
  reader?.checkIsWhole();
  return builder.finishUntyped();
}

/** A vertex and its degree, and then a row for each neighbour with the edge's attributes. */
class MultilineReader {
  readonly #builder: GraphBuilder;
  #vertex = 0;
  #awaited = 0;

  constructor(builder: GraphBuilder) {
    this.#builder = builder;
  }

  read(fields: readonly string[]): void {
    const builder = this.#builder;
    const [id, second] = fields;
    if (fields.length > 2) throw new InputError(`the line has ${fields.length} fields, not 2`);
    if (this.#awaited === 0) {
      if (!/^\d+$/.test(second ?? "")) {
        throw new InputError(`${quote(id)} lacks its number of neighbours`);
      }
      this.#vertex = builder.vertex(id);
      this.#awaited = Number(second);
      return;
    }
    this.#awaited--;
    const edge = builder.edges.add(this.#vertex, builder.vertex(id));
    for (const [name, value] of parseDictionary(second ?? "{}")) {
      builder.setEdgeAttribute(edge, name, value);
    }
  }

  checkIsWhole(): void {
    if (this.#awaited === 0) return;
    const id = quote(this.#builder.ids[this.#vertex]);
    throw new InputError(`the file ends before ${this.#awaited} of the neighbours of ${id}`);
  }
}

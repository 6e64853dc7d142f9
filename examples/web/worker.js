/** Lays out the file that it is sent, and posts the positions as they improve. */
import { layout, parseGraph } from "@untwist/layout";

const FRAME_MS = 50;

self.onmessage = async ({ data: file }) => {
  try {
    const graph = await parseGraph(file.stream(), { fileName: file.name });
    postMessage({ status: "read", edges: { sources: graph.sources, targets: graph.targets } });

    let due = 0;
    const { positions } = await layout(graph, {
      onProgress(progress) {
        if (performance.now() < due) return;
        const status = `${progress.phase} ${Math.round(100 * progress.fraction)}%`;
        postMessage({ status, positions: progress.positions() });
        due = performance.now() + FRAME_MS;
      },
    });
    postMessage({ status: `${file.name}: ${graph.ids.length} vertices`, positions });
  } catch (error) {
    postMessage({ status: `${file.name}${error.line ? `:${error.line}` : ""}: ${error.message}` });
  }
};

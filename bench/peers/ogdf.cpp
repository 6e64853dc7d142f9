// OGDF's fastest layout: fmme INPUT.mtx OUTPUT.csv. The graph must be connected and simple.
// Reading and writing are as quick as plain C++ allows, so that the time is the layout's.
#include <ogdf/basic/GraphAttributes.h>
#include <ogdf/energybased/FastMultipoleEmbedder.h>

#include <charconv>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <string>
#include <thread>
#include <vector>

namespace {

// Reads the whole numbers of a pattern matrix, past its comments.
class Numbers {
 public:
  explicit Numbers(const char* path) : text(std::filesystem::file_size(path), '\0') {
    std::ifstream(path, std::ios::binary).read(text.data(), text.size());
    while (text.at(at) == '%') at = text.find('\n', at) + 1;
  }

  size_t next() {
    while (text.at(at) <= ' ') at++;
    size_t value = 0;
    at = std::from_chars(&text[at], &text[text.size()], value).ptr - text.data();
    return value;
  }

 private:
  std::string text;
  size_t at = 0;
};

void readMatrix(const char* path, ogdf::Graph& graph) {
  Numbers numbers(path);
  std::vector<ogdf::node> vertices(numbers.next());
  numbers.next();  // The columns, which are as many as the rows.
  for (ogdf::node& vertex : vertices) vertex = graph.newNode();
  for (size_t left = numbers.next(); left > 0; left--) {
    const ogdf::node source = vertices.at(numbers.next() - 1);
    graph.newEdge(source, vertices.at(numbers.next() - 1));
  }
}

template <typename Number>
void append(std::string& text, Number value, char after) {
  char digits[32];
  text.append(digits, std::to_chars(digits, std::end(digits), value).ptr).push_back(after);
}

// The embedder works in single precision, so no digit is lost.
bool writePositions(const char* path, const ogdf::GraphAttributes& drawing) {
  std::string text;
  for (ogdf::node vertex : drawing.constGraph().nodes) {
    append(text, vertex->index(), ',');
    append(text, static_cast<float>(drawing.x(vertex)), ',');
    append(text, static_cast<float>(drawing.y(vertex)), '\n');
  }
  return (std::ofstream(path, std::ios::binary) << text << std::flush).good();
}

}  // namespace

int main(int count, char** arguments) {
  if (count != 3) {
    std::cerr << "Usage: fmme INPUT.mtx OUTPUT.csv\n";
    return 2;
  }
  ogdf::Graph graph;
  readMatrix(arguments[1], graph);
  ogdf::GraphAttributes drawing(graph);
  ogdf::FastMultipoleMultilevelEmbedder embedder;
  embedder.maxNumThreads(std::thread::hardware_concurrency());
  embedder.call(drawing);
  return writePositions(arguments[2], drawing) ? 0 : 1;
}

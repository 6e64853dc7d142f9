import { assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { OptionError, ParseError, parseGraph } from "../../mod.ts";
import { edgesOf, readWithNotes } from "./support.ts";

/** Edges as "a-b b-c:2", with any weights, and then the vertices that have none. */
function describeGraph(graph) {
  const edges = edgesOf(graph);
  const linked = new Set(edges.flatMap(([a, b]) => [a, b]));
  return [
    ...edges.map(([a, b, weight]) => `${a}-${b}${weight === undefined ? "" : `:${weight}`}`),
    ...graph.ids.filter((id) => !linked.has(id)),
  ].join(" ");
}

/** In the tables below, " / " ends a line. */
const fileOf = (text) => `${text.replaceAll(" / ", "\n")}\n`;

describe("a table is read without a flag", () => {
  const CASES = [
    ["pandas's row numbers", ",0,1 / 0,5,6 / 1,6,7", "5-6 6-7"],
    ["a filtered frame", ",user,pal / 3,5,6 / 8,6,7 / 9,7,5", "5-6 6-7 7-5"],
    ["a frame saved twice", "Unnamed: 0,a,b / 0,5,6 / 1,6,7", "5-6 6-7"],
    ["pandas's header above names", "0,1,2 / ann,bo,2 / bo,cy,3", "ann-bo:2 bo-cy:3"],
    ["pandas's header above other numbers", "0,1 / 10,20 / 20,30 / 30,10", "10-20 20-30 30-10"],
    [
      "pandas's row numbers without a header",
      "0,ann,bo / 1,bo,cy / 2,cy,ann",
      "ann-bo bo-cy cy-ann",
    ],
    ["pandas's floats beside a gap", "source,target / 1,2.0 / 2,3.0 / 4,", "1-2 2-3 4"],
    ["a first edge 0,1", "0,1 / 1,2 / 2,3 / 3,0", "0-1 1-2 2-3 3-0"],
    ["a weighted path", "0,1,5 / 1,2,3 / 2,3,1 / 3,4,2", "0-1:5 1-2:3 2-3:1 3-4:2"],
    ["R's write.csv", '"","V1","V2" / "1","a","b" / "2","b","c"', "a-b b-c"],
    ["R's write.table", '"V1" "V2" / "1" "a \\"x\\"" "b" / "2" "b" "c"', 'a "x"-b b-c'],
    ["R's matrix", '"","X1","X2","X3" / "1",0,2,0 / "2",0,0,3 / "3",0,0,0', "1-2:2 2-3:3"],
    ["a column of edge ids", "edge_id,node1,node2 / 1,1,2 / 2,2,3 / 3,3,1", "1-2 2-3 3-1"],
    ["usual words above names", "Actor,Movie / ann,up / bo,up", "ann-up bo-up"],
    ["ends with a qualifier", "line,from_stop,to_stop / A,x,y / A,y,z", "x-y y-z"],
    ["a date before the ends", "date,a,b / 2020-01-02,x,y / 2020-01-03,y,z", "x-y y-z"],
    ["years called start and end", "a,b,start,end / x,y,1990,1995 / y,z,1995,1999", "x-y y-z"],
    [
      "dates called from and to",
      "person,firm,from,to / x,p,2001-01-01,2002-01-01 / x,q,2002-01-01,2003-01-01",
      "x-p x-q",
    ],
    [
      "qualified years after the ends",
      "firm,person,year_from,year_to / p,x,1990,1995 / p,y,1995,1999",
      "p-x p-y",
    ],
    [
      "ids that look like years",
      "user1,user2,site,tool / 1990,1995,a,b / 1995,1999,c,d",
      "1990-1995 1995-1999",
    ],
    ["ends called start and end", "road,type,start,end / A1,main,1,2 / A2,side,2,3", "1-2 2-3"],
    [
      "a relation between the ends",
      "who,relation,whom,weight / a,likes,b,2 / b,hates,c,1",
      "a-b:2 b-c:1",
    ],
    ["a tree as ids and managers", "id,manager / 2,1 / 3,1 / 4,2", "2-1 3-1 4-2"],
    [
      "missing weights",
      "from,to,weight / a,b,2 / b,c,NA / c,d,null / d,e,NaN / e,f,",
      "a-b:2 b-c:1 c-d:1 d-e:1 e-f:1",
    ],
    ["a missing first weight", "a b NA / b c 2", "a-b:1 b-c:2"],
    ["millions with points", "from;to;weight / a;b;1.200.000 / b;c;1.500", "a-b:1200000 b-c:1500"],
    ["a row of sums", "from,to,weight / a,b,2 / Total,,2", "a-b:2"],
    ["a matrix with labels in two cases", "X,A,B / a,0,2 / b,0,0", "a-b:2"],
    ["a root without a parent", "parent,child / ,a / a,b", "a-b"],
    ["hashtags between spaces", "#a #b / #b c / c #a", "#a-#b #b-c c-#a"],
    ["hashtags as every source", "#a\tann / #b\tann", "#a-ann #b-ann"],
    ["a comment above ids", "#from to / 1 2 / 2 3", "1-2 2-3"],
    ["tuples between commas", "(0, 0),(0, 1),{'weight': 2}", "(0, 0)-(0, 1):2"],
    ["a delimiter of NetworkX's caller", "a~b~{'weight': 2} / b~c~{}", "a-b:2 b-c:1"],
    ["two colons", "1::2::5 / 2::3::4", "1-2:5 2-3:4"],
    ["colons within ids", "GO:1 GO:2 / GO:2 GO:3", "GO:1-GO:2 GO:2-GO:3"],
    [
      "a weight within another dictionary",
      "a b {'old': {'weight': 9}, 'weight': np.float64(2.5)}",
      "a-b:2.5",
    ],
    ["a matrix under a named corner", "id,1,2,3 / 1,0,1,0 / 2,0,0,1 / 3,0,0,0", "1-2:1 2-3:1"],
    ["a matrix with labels on top", "a,b,c / 0,1,0 / 0,0,2 / 0,0,0", "a-b:1 b-c:2"],
    ["a matrix with labels on the left", "a 0 1 0 / b 0 0 2 / c 0 0 0", "a-b:1 b-c:2"],
    ["a bare matrix", "0 1 0 0 / 0 0 2 0 / 0 0 0 0 / 0 0 0 0", "1-2:1 2-3:2 4"],
    ["a matrix with gaps", ",a,b / a,NA,TRUE / b,FALSE,NA", "a-b:1"],
    ["an incidence matrix", "who,tea,ball / ann,1,0 / bo,1,1", "ann-tea:1 bo-tea:1 bo-ball:1"],
    ["SIF with its own words", "a binds b / b binds c d / c cuts a / e", "a-b b-c b-d c-a e"],
    ["SIF with tabs", "big a\tpp\tb / b\tpp\tc", "big a-b b-c"],
    ["LGL of numbers", "# 0 / 1 / 2 / # 1 / 2 / # 3", "0-1 0-2 1-2 3"],
    ["an edge list in sections", "# first / 1 2 / # second / 2 3", "1-2 2-3"],
    ["TGF whose labels are numbers", "1 1 / 2 2 / 3 3 / # / 1 2", "1-2 3"],
  ];
  for (const [name, text, expected] of CASES) {
    it(`with ${name}`, async () =>
      assertEquals(describeGraph(await parseGraph(fileOf(text))), expected));
  }
});

describe("a matrix without labels is not taken for edges when it has", () => {
  const CASES = {
    "a lost cell": "0,3,2,0 / 3,0,4 / 2,4,0,5 / 0,0,5,0",
    "a lost cell between blanks": "1 1 1 0 / 1 1 0 / 1 1 1 1 / 0 0 1 1",
    "an added cell": "0,3,2,0 / 3,0,4,0,0 / 2,4,0,5 / 0,0,5,0",
    "a mistyped cell": "0,3,2,0 / 3,0,4,０ / 2,4,0,5 / 0,0,5,0",
    "a mistyped cell in its first row": "0,3,2,O / 3,0,4,0 / 2,4,0,5 / 0,0,5,0",
    "a lost row": "0,3,2,0,0 / 3,0,4,0,0 / 2,4,0,5,0 / 0,0,5,0,1",
  };
  for (const [fault, text] of Object.entries(CASES)) {
    it(fault, async () => {
      await assertRejects(() => parseGraph(fileOf(text)), ParseError, "--from matrix");
    });
  }
});

describe("a table that has two readings is refused, and the flags that it names work", () => {
  const CASES = [
    [
      "lists of neighbours",
      "a;b;c / b;c / d;a;b;c",
      "--from adjacency",
      { from: "adjacency" },
      "a-b a-c b-c d-a d-b d-c",
    ],
    [
      "numbered neighbours",
      "0 1 2 / 1 2 / 2",
      "--from adjacency",
      { from: "adjacency" },
      "0-1 0-2 1-2",
    ],
    ["three rows of three", "0,1,1 / 1,0,0 / 1,0,0", "--from matrix", {
      from: "matrix",
      undirected: true,
    }, "1-2:1 1-3:1"],
    [
      "ends after other columns",
      "trip,line,leaves,reaches,seats / T1,N,x,y,9 / T2,N,y,z,8",
      "--source leaves --target reaches",
      { source: "leaves", target: "Reaches" },
      "x-y y-z",
    ],
    ["triples", "a,likes,b / b,hates,c / a,likes,c", "--source 1 --target 3", {
      source: 1,
      target: "3",
    }, "a-b b-c a-c"],
    ["arrows", "a -> b / b -> c", "--source 1 --target 3", { source: 1, target: 3 }, "a-b b-c"],
    ["row numbers or weights", "0,5,7 / 1,7,9 / 2,9,5", "--source 2 --target 3", {
      source: 2,
      target: 3,
    }, "5-7 7-9 9-5"],
    [
      "a doubtful header",
      "person,pal / ann,bo / bo,cy",
      "--header yes",
      { header: "yes" },
      "ann-bo bo-cy",
    ],
    [
      "a doubtful edge",
      "server,db / web,cache",
      "--header no",
      { header: "no" },
      "server-db web-cache",
    ],
    ["vertices and their teams", "name,team / ann,red / bo,red", "--nodes", {
      source: "name",
      target: "team",
    }, "ann-red bo-red"],
    ["vertices and their measures", ",age,score / ann,31,0.5 / bo,45,0.25", "--nodes", {
      from: "matrix",
    }, "ann-age:31 ann-score:0.5 bo-age:45 bo-score:0.25"],
    ["vertices and their classes", "id,class / 1,2 / 2,2 / 3,1", "--nodes", {
      source: 1,
      target: 2,
    }, "1-2 2-2 3-1"],
  ];
  for (const [name, text, hint, options, expected] of CASES) {
    it(`with ${name}`, async () => {
      await assertRejects(() => parseGraph(fileOf(text)), ParseError, hint);
      assertEquals(describeGraph(await parseGraph(fileOf(text), options)), expected);
    });
  }
});

describe("a note says what was left out or left open", () => {
  const CASES = [
    ["two kinds that share ids", "userId,movieId / 1,1 / 1,2 / 2,1", "--bipartite"],
    ["a row taken for a comment", "a b / #c a / b c", 'line 2, "#c a"'],
    ["fields that name vertices", "1 2 3 / 2 3 / 3 1 2", "--from adjacency"],
    ["a third name in every line", "a b c / b c d / c a b", "--from adjacency"],
    ["a missing weight", "a,b,2 / b,c,N/A", "1 of the edges have no weight"],
    ["a row with one end", "from,to / a,b / c,", "1 of the rows have one end only"],
    ["points that may mark thousands", "a;b;2.500 / b;c;70", "read as 2.5, not as 2500"],
    ["a first row that may be pandas's", "0,1 / 1,2 / 2,3", "--header yes"],
    ["a column of lengths", "from,to,Distance (km) / a,b,3", '--length-field "Distance (km)"'],
  ];
  for (const [name, text, note] of CASES) {
    it(`for ${name}`, async () =>
      assertStringIncludes((await readWithNotes(fileOf(text))).notes, note));
  }

  it("and a plain table gets none", async () => {
    for (const text of ["source,target,weight / a,b,1.250 / b,c,0.500", "0 1 / 1 2 / 2 0"]) {
      assertEquals((await readWithNotes(fileOf(text))).notes, "");
    }
  });
});

describe("the caller's word", () => {
  it("names pandas's columns 0 and 1", async () => {
    const graph = await parseGraph(fileOf(",0,1 / 0,a,b / 1,b,c"), { source: "1", target: "0" });
    assertEquals(describeGraph(graph), "b-a c-b");
  });

  it("finds the other end when one is named", async () => {
    assertEquals(describeGraph(await parseGraph("p,q\na,b\n", { source: "q" })), "b-a");
  });

  it("is refused, with the columns, where it names none", async () => {
    await assertRejects(
      () => parseGraph("from,to\na,b\n", { source: "form" }),
      ParseError,
      '"from", "to"',
    );
  });

  it("is needed where the first columns are a matrix's entries", async () => {
    await assertRejects(
      () => parseGraph(fileOf("s1,s2,who / 0,1,a / 1,0,b / 1,1,c")),
      ParseError,
      "--source",
    );
  });

  it("sets the direction of any format", async () => {
    assertEquals((await parseGraph("a b\n", { directed: true })).directed, true);
    assertEquals((await parseGraph("digraph { a -> b }", { undirected: true })).directed, false);
    await assertRejects(() => parseGraph("a b", { directed: true, undirected: true }), OptionError);
  });

  it("keeps two sides apart, and changes ids only where they agree", async () => {
    const graph = await parseGraph(fileOf("user,film / 1,1 / 1,7 / 2,1"), { bipartite: true });
    assertEquals(describeGraph(graph), "1-film:1 1-film:7 2-film:1");
    assertEquals(graph.vertexAttributes.get("side"), ["user", "film", "user", "film"]);
    assertEquals(describeGraph(await parseGraph("a 1\nb 1\n", { bipartite: true })), "a-1 b-1");
    const matrix = await parseGraph(fileOf(",a,b / a,1,0 / b,0,2"), { bipartite: true });
    assertEquals(describeGraph(matrix), "a-column:a:1 b-column:b:2");
  });

  it("keeps a column of lengths from being the weight", async () => {
    const graph = await parseGraph("a b 1,5\nb c 4\n", { lengthField: "3" });
    assertEquals([graph.weights, graph.edgeAttributes.get("3")], [undefined, [1.5, 4]]);
  });
});

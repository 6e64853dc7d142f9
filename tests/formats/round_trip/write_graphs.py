"""Writes seeded random graphs through pandas, NetworkX and igraph, one JSON record on each line.

    python3 write_graphs.py FIRST_SEED SEED_COUNT
"""
import csv
import json
import random
import sys
import tempfile
import warnings

import igraph
import networkx as nx
import pandas as pd

warnings.simplefilter("ignore")

SYLLABLES = "ka lo mi ra tu ben sol vi dor an el zu pe qui".split()


def word(rng):
    return "".join(rng.choices(SYLLABLES, k=rng.randint(2, 4)))


ID_KINDS = {
    "from 0": lambda rng, i: i,
    "from 1": lambda rng, i: i + 1,
    "sparse numbers": lambda rng, i: rng.randrange(10, 10**6),
    "words": lambda rng, i: word(rng),
    "codes": lambda rng, i: f"n{i}",
    "full names": lambda rng, i: f"{word(rng).title()} {word(rng).title()}é",
}
SHAPES = [
    lambda n, seed: nx.gnm_random_graph(n, 2 * n, seed=seed),
    lambda n, seed: nx.barabasi_albert_graph(n, 2, seed=seed),
    lambda n, seed: nx.watts_strogatz_graph(n, 4, 0.3, seed=seed),
    lambda n, seed: nx.barabasi_albert_graph(n, 1, seed=seed),
    lambda n, seed: nx.gnm_random_graph(n, n, seed=seed),
]
WEIGHTS = [None, lambda rng: rng.randint(1, 9), lambda rng: round(rng.uniform(0.1, 20), 2)]


def random_graph(rng, make_id):
    n = rng.choice([6, 9, 15, 40, 40, 130, 260])
    shape = rng.choice(SHAPES)(n, rng.randrange(10**6))
    ids = {}
    while len(ids) < n:
        ids[make_id(rng, len(ids))] = None
    ids = list(ids)
    weight = rng.choice(WEIGHTS)
    edges = [(ids[a], ids[b], weight(rng)) if weight else (ids[a], ids[b]) for a, b in shape.edges]
    if rng.random() < 0.5:
        rng.shuffle(edges)
    graph = nx.Graph()
    graph.add_nodes_from(ids)
    (graph.add_weighted_edges_from if weight else graph.add_edges_from)(edges)
    return graph, edges


def via_file(write):
    with tempfile.NamedTemporaryFile() as file:
        write(file.name)
        return file.read().decode()


def pandas_files(graph, edges):
    """Each is the settings, the text, and what the text holds beyond edges between ids."""
    width = len(edges[0])
    frames = {
        "DataFrame(edges)": pd.DataFrame(edges),
        "to_pandas_edgelist": nx.to_pandas_edgelist(graph),
        "columns from, to": pd.DataFrame(edges, columns=["from", "to", "weight"][:width]),
        "columns user, friend": pd.DataFrame(edges, columns=["user", "friend", "weight"][:width]),
        "columns u, v": pd.DataFrame(edges, columns=["u", "v", "weight"][:width]),
    }
    settings = [
        {},
        {"index": False},
        {"sep": "\t"},
        {"sep": "\t", "index": False},
        {"sep": ";", "decimal": ",", "index": False},
        {"sep": " ", "index": False},
        {"quoting": csv.QUOTE_NONNUMERIC},
        {"index_label": "id"},
    ]
    for name, frame in frames.items():
        for options in settings:
            # Between spaces, the header 0 1 above numbers is the first line of countless edge lists.
            if options.get("sep") == " " and name == "DataFrame(edges)" and isinstance(edges[0][0], int):
                continue
            yield f"{name}.to_csv({options})", frame.to_csv(**options), {"isDefault": not options}
    for options in [{"header": False}, {"header": False, "index": False}]:
        yield f"DataFrame(edges).to_csv({options})", pd.DataFrame(edges).to_csv(**options), {}
    named = frames["to_pandas_edgelist"]
    yield "to_json(records)", named.to_json(orient="records"), {}
    if len(graph) > 130:
        return
    for kind in [float, int] if width == 2 else [float]:
        matrix = nx.to_pandas_adjacency(graph, dtype=kind)
        whole = {"hasIsolates": True}
        yield "adjacency.to_csv()", matrix.to_csv(), {**whole, "isDefault": True}
        for options in [{"sep": "\t"}, {"index_label": "node"}, {"index": False}, {"header": False}]:
            yield f"adjacency.to_csv({options})", matrix.to_csv(**options), whole
        bare = matrix.to_csv(header=False, index=False)
        yield "adjacency.to_csv(no labels)", bare, {**whole, "key": "order"}


def networkx_files(graph, has_spaces):
    whole = {"hasIsolates": True, "isDefault": True}
    # Its lists have no quotes, so between spaces an id with a space cannot be read back at all.
    for delimiter in ["\t", ",", ";", "|", ":"] + ([] if has_spaces else [" "]):
        usual = {"isDefault": delimiter == " "}
        writers = {
            "write_edgelist": (nx.write_edgelist, {}, usual),
            "write_edgelist data=False": (nx.write_edgelist, {"data": False}, {"hasWeights": False}),
            "write_weighted_edgelist": (nx.write_weighted_edgelist, {}, usual),
            "write_adjlist": (nx.write_adjlist, {}, {**whole, **usual, "hasWeights": False}),
            "write_multiline_adjlist": (nx.write_multiline_adjlist, {}, {**whole, **usual}),
        }
        for name, (write, options, facts) in writers.items():
            text = via_file(lambda path: write(graph, path, delimiter=delimiter, **options))
            yield f"{name} {delimiter!r}", text, facts
    for name, key in [("gml", "label"), ("pajek", "label"), ("graphml", "id"), ("gexf", "id")]:
        text = via_file(lambda path: getattr(nx, f"write_{name}")(graph, path))
        yield f"write_{name}", text, {**whole, "key": key}
    for name in ["node_link_data", "adjacency_data", "cytoscape_data"]:
        yield name, json.dumps(getattr(nx, name)(graph)), whole


def igraph_files(graph, has_spaces):
    converted = igraph.Graph.from_networkx(graph)
    converted.vs["name"] = [str(name) for name in converted.vs["_nx_name"]]
    del converted.vs["_nx_name"]
    weights = "weight" if converted.is_weighted() else None
    whole = {"hasIsolates": True, "isDefault": True}
    by_order = {**whole, "key": "order"}
    writers = {
        "edgelist": ({}, {"key": "index", "hasWeights": False, "isDefault": True}),
        "graphml": ({}, by_order),
        "gml": ({}, by_order),
        "pajek": ({}, by_order),
        "dot": ({}, by_order),
    }
    if len(graph) <= 130:
        writers["adjacency"] = ({}, {**by_order, "hasWeights": False})
    if not has_spaces:
        writers["ncol"] = ({"weights": weights}, {"isDefault": True})
        writers["lgl"] = ({"weights": weights}, whole)
    for name, (options, facts) in writers.items():
        write = getattr(converted, f"write_{name}")
        yield f"write_{name}", via_file(lambda path: write(path, **options)), facts
    yield "get_edge_dataframe.to_csv()", converted.get_edge_dataframe().to_csv(), {
        "key": "index",
        "isDefault": True,
    }


first, count = map(int, sys.argv[1:])
for seed in range(first, first + count):
    for kind, make_id in ID_KINDS.items():
        graph, edges = random_graph(random.Random(f"{seed} {kind}"), make_id)
        libraries = {
            "pandas": pandas_files(graph, edges),
            "NetworkX": networkx_files(graph, kind == "full names"),
            "igraph": igraph_files(graph, kind == "full names"),
        }
        files = [
            {"library": library, "writer": writer, "text": text, **facts}
            for library, written in libraries.items()
            for writer, text, facts in written
        ]
        print(json.dumps({"seed": seed, "kind": kind, "ids": list(graph), "edges": edges, "files": files}))

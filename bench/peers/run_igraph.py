"""igraph's two layouts for large graphs: run_igraph.py drl|fr INPUT OUTPUT.

DrL is what `layout_auto` picks above 1,000 vertices. Fruchterman-Reingold takes its faster grid
variant from that size. Both run with their default settings.
"""
import random
import sys

import igraph

method, source, target = sys.argv[1:]
random.seed(1)
graph = igraph.Graph.Read_Edgelist(source, directed=False)
with open(target, "w") as output:
    for vertex, (x, y) in enumerate(graph.layout(method)):
        output.write(f"{vertex},{x!r},{y!r}\n")

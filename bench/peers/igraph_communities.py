"""Prints the mean modularity of igraph's Louvain method over five seeds, and the mean seconds of a run.

Usage: igraph_communities.py EDGE_LIST
"""
import random
import sys
import time
from statistics import mean

import igraph

graph = igraph.Graph.Read_Edgelist(sys.argv[1], directed=False)
runs = []
for seed in range(5):
    random.seed(seed)
    began = time.perf_counter()
    found = graph.community_multilevel()
    runs.append((time.perf_counter() - began, found.modularity))
print(mean(modularity for _, modularity in runs), mean(seconds for seconds, _ in runs))

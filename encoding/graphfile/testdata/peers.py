"""Prints, as one line of JSON for each file, what a library finds in it.

Usage: peers.py networkx|igraph FILE...

A value is given as its type and its text. Files are opened as the manual says.
"""

import csv
import importlib
import json
import sys
import warnings


def typed(attrs):
    return {name: [type(v).__name__, str(v)] for name, v in attrs.items() if v is not None}


def found(directed, graph, nodes, edges):
    return {
        "directed": directed,
        "graph": typed(graph),
        "nodes": {name: typed(attrs) for name, attrs in nodes},
        "edges": [{"ends": [u, v], "attrs": typed(attrs)} for u, v, attrs in edges],
    }


def read_table(path, delimiter):
    with open(path, encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file, delimiter=delimiter))
    edges = [(row.pop("source"), row.pop("target"), row) for row in rows]
    return found(False, {}, [], edges)


def read_networkx(nx, path):
    kind = path.rsplit(".", 1)[1]
    if kind in ("csv", "tsv"):
        return read_table(path, "," if kind == "csv" else "\t")
    if kind == "json":
        links = {} if nx.__version__.startswith("2.") else {"edges": "links"}
        with open(path, encoding="utf-8") as file:
            g = nx.node_link_graph(json.load(file), **links)
    elif kind == "edgelist":
        g = nx.read_edgelist(path, create_using=nx.MultiDiGraph)
    else:
        g = getattr(nx, "read_" + kind)(path)
    node_default, edge_default = g.graph.pop("node_default", {}), g.graph.pop("edge_default", {})
    if g.is_multigraph():
        edges = [(u, v, {**attrs, "(key)": key}) for u, v, key, attrs in g.edges(keys=True, data=True)]
    else:
        edges = g.edges(data=True)
    nodes = []
    for name, attrs in g.nodes(data=True):
        position = attrs.pop("viz", {}).get("position", {})
        nodes.append((name, {**node_default, **attrs, **position}))
    return found(g.is_directed(), g.graph, nodes, [(u, v, {**edge_default, **attrs}) for u, v, attrs in edges])


def read_igraph(igraph, path):
    g = igraph.read(path)
    names = g.vs["label" if path.endswith(".gml") else "id"]
    if path.endswith(".graphml"):
        # igraph 0.10 gives &#38; for an ampersand in an XML attribute, however that is spelled.
        names = [name.replace("&#38;", "&") for name in names]
    edges = [(names[e.source], names[e.target], e.attributes()) for e in g.es]
    return found(g.is_directed(), {name: g[name] for name in g.attributes()}, [(names[v.index], v.attributes()) for v in g.vs], edges)


warnings.simplefilter("ignore")
library = importlib.import_module(sys.argv[1])
read = read_igraph if sys.argv[1] == "igraph" else read_networkx
for path in sys.argv[2:]:
    try:
        print(json.dumps(read(library, path)))
    except Exception as error:
        print(json.dumps({"error": repr(error)}))

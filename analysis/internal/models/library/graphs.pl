% models: ugraphs
% A graph is a list of Vertex-Neighbours, so it may hold a vertex any number of times.

vertices_edges_to_ugraph(Vs, Es, G) := rearranges(Vs-Es, G).
vertices(G, Vs) := pairs_keys(G, Vs).
vertices(+elements(V-_), -list(V)) :: holds.
edges(G, Es) := rearranges(G, Es).
add_vertices(G, Vs, G1) := rearranges(G-Vs, G1).
del_vertices(G, Vs, G1) := rearranges(G-Vs, G1).
add_edges(G, Es, G1) := rearranges(G-Es, G1).
del_edges(G, Es, G1) := rearranges(G-Es, G1).
neighbours(_, G, Vs) := fresh(G), holds_some(G, Vs).
neighbors(V, G, Vs) := neighbours(V, G, Vs).
reachable(V, G, Vs) := rearranges(V-G, Vs).
transitive_closure(G, G1) := rearranges(G, G1).
transpose_ugraph(G, G1) := rearranges(G, G1).
top_sort(G, Vs) := rearranges(G, Vs).

% Some of them unify vertices.
rearranges(From, To) := unknown(From), holds_any(From, To).

Creator "gdense"
gdenseAttribute [ for "graph" key "gd_multi" name "gd_multi" type "boolean" ]
gdenseAttribute [ for "node" key "label_2" name "label" ]
gdenseAttribute [ for "node" key "gd_densest" name "gd_densest" type "boolean" ]
gdenseAttribute [ for "node" key "gd_witness" name "gd_witness" type "boolean" ]
gdenseAttribute [ for "edge" key "gd_reversed" name "gd_reversed" type "boolean" ]
graph [
  directed 1
  multigraph 1
  name "ferries"
  gd_pseudoarboricity 2
  gd_arboricity 3
  gd_max_density "7/4"
  gd_version 1
  gd_multi 1
  gd_was_directed "1-3 5-10"
  node [
    id 0
    label "&#197;s"
    berths 3
    gd_indegree 2
    gd_core 3
    gd_densest 1
    gd_witness 1
  ]
  node [
    id 1
    label "Old Quay"
    berths 2
    gd_indegree 1
    gd_core 3
    gd_densest 1
    gd_witness 1
  ]
  node [
    id 2
    label "mole"
    berths 4
    label_2 "<b>Mole</b>"
    gd_indegree 2
    gd_core 3
    gd_densest 1
    gd_witness 1
  ]
  node [
    id 3
    label "idle"
    berths 2
    gd_indegree 0
    gd_core 0
    gd_densest 0
    gd_witness 0
  ]
  node [
    id 4
    label "cove"
    berths 2
    gd_indegree 2
    gd_core 3
    gd_densest 1
    gd_witness 1
  ]
  node [
    id 5
    label "reef"
    berths 2
    gd_indegree 1
    gd_core 1
    gd_densest 0
    gd_witness 0
  ]
  node [
    id 6
    label "spit"
    berths 2
    gd_indegree 1
    gd_core 1
    gd_densest 0
    gd_witness 0
  ]
  edge [
    source 1
    target 0
    trips 2.5
    gd_pseudoforest 1
    gd_forest 1
    gd_share "1/4"
    taillabel "in"
    gd_reversed 1
  ]
  edge [
    source 1
    target 0
    trips 1.0
    gd_pseudoforest 0
    gd_forest 0
    gd_share "1"
  ]
  edge [
    source 0
    target 2
    trips 4.0
    headport "n"
    gd_pseudoforest 0
    gd_forest 0
    gd_share "3/4"
  ]
  edge [
    source 2
    target 1
    trips 3.0
    dir "none"
    gd_pseudoforest 0
    gd_forest 1
    gd_share "1"
  ]
  edge [
    source 4
    target 2
    trips 0.5
    gd_pseudoforest 1
    gd_forest 2
    gd_share "1"
  ]
  edge [
    source 0
    target 4
    trips 1.0
    gd_pseudoforest 0
    gd_forest 0
    gd_share "3/4"
    gd_reversed 1
  ]
  edge [
    source 1
    target 4
    trips 2.0
    gd_pseudoforest 1
    gd_forest 1
    gd_share "1"
    gd_reversed 1
  ]
  edge [
    source 4
    target 4
    trips 1.0
    gd_skipped "loop"
  ]
  edge [
    source 4
    target 5
    trips 0.0
    gd_pseudoforest 0
    gd_forest 0
    gd_share "1"
  ]
  edge [
    source 5
    target 6
    trips 6.0
    gd_pseudoforest 0
    gd_forest 0
    gd_share "1"
  ]
]

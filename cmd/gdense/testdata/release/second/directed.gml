Creator "gdense"
gdenseAttribute [ for "graph" key "gd_directed" name "gd_directed" type "boolean" ]
gdenseAttribute [ for "node" key "label_2" name "label" ]
gdenseAttribute [ for "node" key "gd_source" name "gd_source" type "boolean" ]
gdenseAttribute [ for "node" key "gd_target" name "gd_target" type "boolean" ]
graph [
  directed 1
  name "ferries"
  gd_version 1
  gd_top 2
  gd_directed 1
  node [
    id 0
    label "&#197;s"
    berths 3
    gd_group 0
    gd_group_density "49/9"
    gd_source 1
    gd_target 1
  ]
  node [
    id 1
    label "Old Quay"
    berths 2
    gd_group 0
    gd_group_density "49/9"
    gd_source 1
    gd_target 1
  ]
  node [
    id 2
    label "mole"
    berths 4
    label_2 "<b>Mole</b>"
    gd_group 0
    gd_group_density "49/9"
    gd_source 0
    gd_target 1
  ]
  node [
    id 3
    label "idle"
    berths 2
    gd_source 0
    gd_target 0
  ]
  node [
    id 4
    label "cove"
    berths 2
    gd_group 0
    gd_group_density "49/9"
    gd_source 1
    gd_target 0
  ]
  node [
    id 5
    label "reef"
    berths 2
    gd_group 1
    gd_group_density "1/1"
    gd_source 1
    gd_target 0
  ]
  node [
    id 6
    label "spit"
    berths 2
    gd_group 1
    gd_group_density "1/1"
    gd_source 0
    gd_target 1
  ]
  edge [
    source 0
    target 1
    trips 2.5
    headlabel "in"
  ]
  edge [
    source 1
    target 0
    trips 1.0
  ]
  edge [
    source 0
    target 2
    trips 4.0
    headport "n"
  ]
  edge [
    source 2
    target 1
    directed 0
    trips 3.0
    dir "none"
  ]
  edge [
    source 4
    target 2
    trips 0.5
  ]
  edge [
    source 4
    target 0
    trips 1.0
  ]
  edge [
    source 4
    target 1
    trips 2.0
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
  ]
  edge [
    source 5
    target 6
    trips 6.0
  ]
]

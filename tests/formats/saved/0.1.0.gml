Creator "untwist"
graph [
  directed 1
  renamedKey [ key "Class_no_" name "Class no." ]
  node [ id 0 label "a &#34;b&#34; \ <c>" originalId "Zo&#235;" Class_no_ 1 fixed 1 graphics [ x 0.1 y -2.5 ] ]
  node [ id 1 label "S" originalId "=sum" Class_no_ 2 graphics [ x 1.0e-7 y 300 ] ]
  node [ id 2 label "B" originalId "007" Class_no_ 3 graphics [ x 0.3333333333333333 y 0 ] ]
  edge [ source 0 target 1 weight 2.5 ]
  edge [ source 1 target 2 weight 1 ]
]

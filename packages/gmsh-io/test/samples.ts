/** Two tets with sparse node tags, a face in two groups, a periodic link and a view. */
export const VERSION_4 = `$MeshFormat
4.1 0 8
$EndMeshFormat
$PhysicalNames
3
2 1 "côté # one"
2 2 "both"
3 7 "fluid"
$EndPhysicalNames
$Entities
0 0 2 1
4 0 0 0 1 1 0 2 1 -2 0
5 0 0 0 1 1 1 1 2 0
1 0 0 -1 1 1 1 1 7 2 4 -5
$EndEntities
$Nodes
2 5 10 9000000000
2 4 1 3
10
20
30
0 0 0 0.5 0.5
1.5 0 0 0.5 0.5
0 1e-3 0 0.5 0.5
3 1 0 2
9000000000
40
0 0 0.1234567890123456789
0 0 -1
$EndNodes
$Elements
3 4 1 4
2 4 2 1
1 10 20 9000000000
2 5 2 1
2 10 30 40
3 1 4 2
3 10 20 30 9000000000
4 10 30 20 40
$EndElements
$Periodic
1
0 2 1
0
1
20 10
$EndPeriodic
$ElementData
1
"heat"
1
0
3
0 1 1
4 2.5
$EndElementData
`;

export const VERSION_2 = `$MeshFormat
2.2 0 8
$EndMeshFormat
$PhysicalNames
3
2 1 "côté # one"
2 2 "both"
3 7 "fluid"
$EndPhysicalNames
$Nodes
5
10 0 0 0
20 1.5 0 0
30 0 1e-3 0
9000000000 0 0 0.1234567890123456789
40 0 0 -1
$EndNodes
$Elements
5
1 2 2 1 4 10 20 9000000000
5 2 2 2 4 10 20 9000000000
2 2 2 2 5 10 30 40
3 4 2 7 1 10 20 30 9000000000
4 4 4 7 1 1 3 10 30 20 40
$EndElements
$Periodic
1
0 2 1
1
20 10
$EndPeriodic
$ElementData
1
"heat"
1
0
3
0 1 1
4 2.5
$EndElementData
`;

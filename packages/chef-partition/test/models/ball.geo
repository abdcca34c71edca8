// Tets around a ball of radius 0.5, in a box from -1 to 1.
SetFactory("OpenCASCADE");
Box(1) = {-1, -1, -1, 2, 2, 2};
Sphere(2) = {0, 0, 0, 0.5};
BooleanDifference(3) = {Volume{1}; Delete;}{Volume{2}; Delete;};
MeshSize{:} = 0.8;
MeshSize{Point In BoundingBox{-0.6, -0.6, -0.6, 0.6, 0.6, 0.6}} = 0.25;
Physical Surface("ball") = Surface In BoundingBox{-0.6, -0.6, -0.6, 0.6, 0.6, 0.6};
Physical Volume("fluid") = {3};

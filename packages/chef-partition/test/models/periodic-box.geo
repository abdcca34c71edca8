// A unit box that is periodic in x and y. Each of two groups holds a side of both pairs.
SetFactory("OpenCASCADE");
Box(1) = {0, 0, 0, 1, 1, 1};
MeshSize{:} = 1;
Periodic Surface{2} = {1} Translate{1, 0, 0};
Periodic Surface{4} = {3} Translate{0, 1, 0};
Physical Surface("near") = {1, 4};
Physical Surface("far") = {2, 3};
Physical Volume("fluid") = {1};

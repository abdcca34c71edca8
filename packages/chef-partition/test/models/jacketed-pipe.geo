// A pipe of radius 0.5 along z in a solid jacket. The fluid is periodic.
SetFactory("OpenCASCADE");
Cylinder(1) = {0, 0, 0, 0, 0, 1, 0.5};
Cylinder(2) = {0, 0, 0, 0, 0, 1, 0.8};
BooleanFragments{ Volume{1, 2}; Delete; }{}
MeshSize{:} = 0.25;
Periodic Surface{2} = {3} Translate{0, 0, 1};
Physical Surface("interface") = {1};
Physical Surface("ends") = {2, 3};
Physical Volume("fluid") = {1};
Physical Volume("solid") = {2};

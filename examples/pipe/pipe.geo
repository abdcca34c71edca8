// A pipe of radius 0.5 along z, from 0 to 4.
SetFactory("OpenCASCADE");
Cylinder(1) = {0, 0, 0, 0, 0, 4, 0.5};
MeshSize{PointsOf{Volume{1};}} = 0.25;

// The .spj names these groups. Gmsh saves only cells that are in a group, so the volume needs one too.
Physical Surface("wall") = {1};
Physical Surface("outlet") = {2};
Physical Surface("inlet") = {3};
Physical Volume("fluid") = {1};

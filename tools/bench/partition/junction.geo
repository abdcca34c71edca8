// A pipe with two branches. Cells grow along it, from the size `fine` at the first branch.
SetFactory("OpenCASCADE");
Cylinder(1) = {-2, 0, 0, 7, 0, 0, 0.6};
Cylinder(2) = {0, 0, 0, 0.8, 2.5, 0, 0.4};
Cylinder(3) = {2, 0, 0, 0, -1, 2, 0.3};
BooleanUnion{ Volume{1}; Delete; }{ Volume{2, 3}; Delete; }
Field[1] = MathEval;
Field[1].F = Sprintf("%g * (1 + 0.5 * Sqrt(x * x + y * y + z * z))", fine);
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;
Mesh.MeshSizeFromPoints = 0;

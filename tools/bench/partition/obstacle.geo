// A channel around a sphere. Cells grow eightfold away from the sphere, from the size `fine`.
SetFactory("OpenCASCADE");
Box(1) = {-2, -1.5, -1.2, 7, 3, 2.4};
Sphere(2) = {0, 0, 0, 0.5};
BooleanDifference{ Volume{1}; Delete; }{ Volume{2}; Delete; }
Field[1] = MathEval;
Field[1].F = Sprintf("%g * Min(8, 1 + 3 * Abs(Sqrt(x * x + y * y + z * z) - 0.5))", fine);
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;
Mesh.MeshSizeFromPoints = 0;

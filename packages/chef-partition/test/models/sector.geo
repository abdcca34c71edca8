// A sixth of a turn about z of a bulging channel, periodic by that turn. Its outer wall has no exact shape.
SetFactory("OpenCASCADE");
Point(1) = {1, 0, 0}; Point(2) = {2, 0, 0}; Point(3) = {2.25, 0, 0.4}; Point(4) = {2, 0, 1}; Point(5) = {1, 0, 1};
Line(1) = {1, 2}; Spline(2) = {2, 3, 4}; Line(3) = {4, 5}; Line(4) = {5, 1};
Curve Loop(1) = {1:4}; Plane Surface(1) = {1};
sweep[] = Extrude {{0, 0, 1}, {0, 0, 0}, Pi/3} {Surface{1};};
MeshSize{:} = 0.35;
Periodic Surface{sweep[0]} = {1} Rotate{{0, 0, 1}, {0, 0, 0}, Pi/3};
Physical Surface("both sides") = {1, sweep[0]};
Physical Volume("fluid") = {sweep[1]};

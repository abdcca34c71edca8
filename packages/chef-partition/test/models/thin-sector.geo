// A quarter of a tube between the radii 1 and 1.02, periodic about z and along it. Its tets are too flat to follow the walls.
SetFactory("OpenCASCADE");
Rectangle(1) = {1, 0, 0, 0.02, 1};
Rotate {{1, 0, 0}, {0, 0, 0}, Pi/2} {Surface{1};}
sweep[] = Extrude {{0, 0, 1}, {0, 0, 0}, Pi/2} {Surface{1};};
MeshSize{:} = 0.4;
MeshSize{Point In BoundingBox{-0.1, -0.1, -0.1, 1.01, 1.01, 1.1}} = 0.3;
Periodic Surface{sweep[0]} = {1} Rotate{{0, 0, 1}, {0, 0, 0}, Pi/2};
top[] = Surface In BoundingBox{-1, -1, 0.9, 2, 2, 1.1};
bottom[] = Surface In BoundingBox{-1, -1, -0.1, 2, 2, 0.1};
Periodic Surface{top[0]} = {bottom[0]} Translate{0, 0, 1};

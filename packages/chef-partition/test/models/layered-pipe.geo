// A pipe of radius 1 along z. Its core is of wedges, and its wall has three layers of hexes, 0.001 thick each.
Point(1) = {0, 0, 0, 0.5};
For k In {0:3}
  Point(2+k) = {Cos(k*Pi/2), Sin(k*Pi/2), 0, 0.5};
  Point(6+k) = {0.997*Cos(k*Pi/2), 0.997*Sin(k*Pi/2), 0, 0.5};
EndFor
For k In {0:3}
  Circle(1+k) = {2+k, 1, 2+(k+1)%4}; Circle(5+k) = {6+k, 1, 6+(k+1)%4}; Line(9+k) = {6+k, 2+k};
EndFor
For k In {0:3}
  Curve Loop(1+k) = {9+k, 1+k, -(9+(k+1)%4), -(5+k)}; Plane Surface(1+k) = {1+k};
EndFor
Curve Loop(5) = {5:8}; Plane Surface(5) = {5};
Transfinite Curve{1:12} = 4; Transfinite Surface{1:4}; Recombine Surface{1:4};
Extrude {0, 0, 2} {Surface{1:5}; Layers{4}; Recombine;}
Physical Surface("inlet") = {1:5};
Physical Volume("fluid") = Volume{:};

// Three thin layers of wedges on a unit ball, and tets out to the radius `far`.
DefineConstant[far = 2];
Point(1) = {0, 0, 0};
For shell In {0:1}
  r = shell ? far : 1; h = 0.6 * r^2; n = 20 * shell;
  Point(n+2) = {r, 0, 0, h}; Point(n+3) = {0, r, 0, h}; Point(n+4) = {-r, 0, 0, h}; Point(n+5) = {0, -r, 0, h};
  Point(n+6) = {0, 0, r, h}; Point(n+7) = {0, 0, -r, h};
  For k In {0:3}
    Circle(n+1+k) = {n+2+k, 1, n+2+(k+1)%4}; Circle(n+5+k) = {n+2+k, 1, n+6}; Circle(n+9+k) = {n+2+k, 1, n+7};
  EndFor
  For k In {0:3}
    Curve Loop(n+1+k) = {n+1+k, n+5+(k+1)%4, -(n+5+k)}; Surface(n+1+k) = {n+1+k} In Sphere{1};
    Curve Loop(n+5+k) = {-(n+1+k), n+9+k, -(n+9+(k+1)%4)}; Surface(n+5+k) = {n+5+k} In Sphere{1};
  EndFor
EndFor
layers[] = Extrude {Surface{1:8}; Layers{{1, 1, 1}, {0.002, 0.005, 0.01}}; Recombine;};
For k In {0:7}
  tops[k] = layers[5*k]; stacks[k] = layers[5*k+1];
EndFor
Surface Loop(101) = {21:28}; Surface Loop(102) = {tops[]};
Volume(100) = {101, 102};
Physical Surface("ball") = {1:8};
Physical Surface("far") = {21:28};
Physical Volume("fluid") = {stacks[], 100};

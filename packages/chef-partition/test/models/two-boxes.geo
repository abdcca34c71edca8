// Two unit boxes side by side along x. Surface 1 is at x = 0, and surface 2 lies between them.
DefineConstant[joined = 1, groups = 1];
SetFactory("OpenCASCADE");
Box(1) = {0, 0, 0, 1, 1, 1};
Box(2) = {1, 0, 0, 1, 1, 1};
If (joined) BooleanFragments{Volume{1, 2}; Delete;}{} EndIf
MeshSize{:} = 1;
If (groups == 1)
  Physical Surface("in let é") = {1};
  Physical Surface("Side 2") = {-3, 4};
  Physical Surface("all walls") = {1, 3:11};
  Physical Surface("middle") = {2};
  Physical Volume("first") = {1};
  Physical Volume("both") = {1, 2};
ElseIf (groups == 2)
  Physical Volume("first") = {1};
EndIf

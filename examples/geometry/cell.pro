// Linear finite elements for GetDP, on a two-phase cell of the unit square as `cylperm geometry`
// writes it. The unknown w is the periodic part of the potential: u = w - (mean field) . r.

DefineConstant[conductivity = 1, axis = 0];

Group {
  Bottom = Region[1]; Right = Region[2]; Top = Region[3]; Left = Region[4]; Origin = Region[5];
  Host = Region[1000]; Discs = Region[1001]; Cell = Region[{Host, Discs}];
}

Function {
  eps[Host] = 1;
  eps[Discs] = conductivity;
  mean[] = Vector[1 - axis, axis, 0];
}

Constraint {
  { Name Periodic;
    Case {
      { Region Origin; Value 0; }
      { Region Right; Type Link; RegionRef Left; Coefficient 1; Function XYZ[] - Vector[1, 0, 0]; }
      { Region Top; Type Link; RegionRef Bottom; Coefficient 1; Function XYZ[] - Vector[0, 1, 0]; }
    }
  }
}

Jacobian { { Name Plane; Case { { Region All; Jacobian Vol; } } } }
Integration {
  { Name Centre; Case { { Type Gauss; Case { { GeoElement Triangle; NumberOfPoints 1; } } } } }
}

FunctionSpace {
  { Name Nodal; Type Form0;
    BasisFunction { { Name hat; NameOfCoef wn; Function BF_Node; Support Cell; Entity NodesOf[All]; } }
    Constraint { { NameOfCoef wn; EntityType NodesOf; NameOfConstraint Periodic; } }
  }
}

Formulation {
  { Name Conduction; Type FemEquation;
    Quantity { { Name w; Type Local; NameOfSpace Nodal; } }
    Equation {
      Integral { [eps[] * Dof{d w}, {d w}]; In Cell; Jacobian Plane; Integration Centre; }
      Integral { [-eps[] * mean[], {d w}]; In Cell; Jacobian Plane; Integration Centre; }
    }
  }
}

Resolution {
  { Name Solve;
    System { { Name A; NameOfFormulation Conduction; } }
    Operation { Generate[A]; Solve[A]; }
  }
}

PostProcessing {
  { Name Results; NameOfFormulation Conduction;
    Quantity {
      { Name flux;
        Value { Integral { [eps[] * (mean[] - {d w})]; In Cell; Jacobian Plane; Integration Centre; } }
      }
      { Name u_and_area;
        Value { Term { [Vector[{w} - mean[] * XYZ[], ElementVol[], 0]]; In Cell; Jacobian Plane; } }
      }
      { Name e; Value { Term { [mean[] - {d w}]; In Cell; Jacobian Plane; } } }
    }
  }
}

PostOperation {
  { Name Files; NameOfPostProcessing Results;
    Operation {
      Print[flux[Cell], OnGlobal, Format Table, File "flux.txt"];
      Print[u_and_area, OnElementsOf Cell, Depth 0, Format SimpleTable, File "u.txt"];
      Print[e, OnElementsOf Cell, Depth 0, Format SimpleTable, File "e.txt"];
    }
  }
}

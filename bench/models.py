"""Makes the two models of the benchmark that no export stands for."""

import math
from collections.abc import Iterator
from pathlib import Path

HEAD = """ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME('','2026-01-01T00:00:00',(''),(''),'','','');
FILE_SCHEMA(('IFC4'));
ENDSEC;
DATA;
#1=IFCPROJECT('0000000000000000000001',$,'Benchmark',$,$,$,$,(#5),#3);
#2=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
#3=IFCUNITASSIGNMENT((#2));
#4=IFCAXIS2PLACEMENT3D(#6,$,$);
#5=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,#4,$);
#6=IFCCARTESIANPOINT((0.,0.,0.));
#7=IFCDIRECTION((0.,0.,1.));
#8=IFCLOCALPLACEMENT($,#4);
#9=IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Body','Model',*,*,*,*,#5,$,.MODEL_VIEW.,$);
"""
TAIL = "ENDSEC;\nEND-ISO-10303-21;\n"


def terrain(side: int = 1205) -> Iterator[str]:
    """One valid mesh over a square grid of points: 2.9 million triangles in two records."""
    yield "#10=IFCGEOGRAPHICELEMENT('0000000000000000000010',$,'Terrain',$,$,#8,#11,$,.TERRAIN.);\n"
    yield "#11=IFCPRODUCTDEFINITIONSHAPE($,$,(#12));\n"
    yield "#12=IFCSHAPEREPRESENTATION(#9,'Body','Tessellation',(#14));\n"
    yield "#13=IFCCARTESIANPOINTLIST3D(("
    for y in range(side):
        points = (f"({x / 2},{y / 2},{50 + 9 * math.sin(x / 40) * math.cos(y / 30):.3f})" for x in range(side))
        yield ("," if y else "") + ",".join(points)
    yield "));\n#14=IFCTRIANGULATEDFACESET(#13,$,.F.,("
    for y in range(side - 1):
        corners = range(y * side + 1, (y + 1) * side)
        cells = (f"({at},{at + 1},{at + side + 1}),({at},{at + side + 1},{at + side})" for at in corners)
        yield ("," if y else "") + ",".join(cells)
    yield "),$);\n"


def wrong_walls(count: int = 400_000) -> Iterator[str]:
    """Walls whose bodies are declared 'Brep' and hold extrusions, as one fault of an exporter leaves them."""
    yield "#10=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,5.,0.3);\n"
    for wall in range(100, 100 + 4 * count, 4):
        yield f"#{wall}=IFCWALL('{wall:022}',$,'W{wall // 4}',$,$,#8,#{wall + 1},$,$);\n"
        yield f"#{wall + 1}=IFCPRODUCTDEFINITIONSHAPE($,$,(#{wall + 2}));\n"
        yield f"#{wall + 2}=IFCSHAPEREPRESENTATION(#9,'Body','Brep',(#{wall + 3}));\n"
        yield f"#{wall + 3}=IFCEXTRUDEDAREASOLID(#10,$,#7,2.8);\n"


def write(path: Path, records: Iterator[str]) -> Path:
    """Leaves a file that is there already."""
    if not path.exists():
        partial = path.with_suffix(".partial")
        with partial.open("w") as file:
            file.write(HEAD)
            file.writelines(records)
            file.write(TAIL)
        partial.rename(path)
    return path

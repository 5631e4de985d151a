import { envelope } from '../core/step/write.ts';

type Triple = [number, number, number];
const real = (values: number[]): string => values.map((value) => value.toFixed(3)).join();

/** A box from its least corner. It takes the ids from `id` to `id + 12`; its placement is `id + 3`. */
export function block(
  id: number,
  type: string,
  name: string,
  at: Triple,
  size: Triple,
  colour?: Triple,
): string {
  const style = `#${id + 9}=IFCCOLOURRGB($,${real(colour ?? [])});
#${id + 10}=IFCSURFACESTYLESHADING(#${id + 9},0.);
#${id + 11}=IFCSURFACESTYLE($,.BOTH.,(#${id + 10}));
#${id + 12}=IFCSTYLEDITEM(#${id + 6},(#${id + 11}),$);`;
  return `#${id}=${type}('${String(id).padStart(22, '0')}',$,'${name}',$,$,#${id + 3},#${id + 8},$,$);
#${id + 1}=IFCCARTESIANPOINT((${real([at[0] + size[0] / 2, at[1] + size[1] / 2, at[2]])}));
#${id + 2}=IFCAXIS2PLACEMENT3D(#${id + 1},$,$);
#${id + 3}=IFCLOCALPLACEMENT(#8,#${id + 2});
#${id + 5}=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,${real(size.slice(0, 2))});
#${id + 6}=IFCEXTRUDEDAREASOLID(#${id + 5},#4,#7,${real([size[2]])});
#${id + 7}=IFCSHAPEREPRESENTATION(#5,'Body','SweptSolid',(#${id + 6}));
#${id + 8}=IFCPRODUCTDEFINITIONSHAPE($,$,(#${id + 7}));
${colour ? style : ''}`;
}

/** A model in metres of these lines, all placed relative to #8, which is `east` of the origin. */
export function modelOfBlocks(lines: string[], east = 0): string {
  const [head, tail] = envelope('IFC4', 'Blocks');
  return `${head}#1=IFCPROJECT('0000000000000000000001',$,'Blocks',$,$,$,$,(#5),#3);
#2=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
#3=IFCUNITASSIGNMENT((#2));
#4=IFCAXIS2PLACEMENT3D(#6,$,$);
#5=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,#4,$);
#6=IFCCARTESIANPOINT((0.,0.,0.));
#7=IFCDIRECTION((0.,0.,1.));
#8=IFCLOCALPLACEMENT($,#9);
#9=IFCAXIS2PLACEMENT3D(#10,$,$);
#10=IFCCARTESIANPOINT((${real([east, 0, 0])}));
${lines.join('\n')}
${tail}`;
}

export const HUT = {
  floor: 100,
  south: 120,
  north: 140,
  west: 160,
  east: 180,
  roof: 200,
  safe: 220,
  grid: 40,
};
const WHITE: Triple = [1, 1, 1];

/** A white room of 6 × 4 × 3 m on a grid, under a green roof, with a red safe inside. */
export const hut = (more: string[] = [], east = 0): string =>
  modelOfBlocks(
    [
      `#20=IFCBUILDINGSTOREY('0000000000000000000020',$,'Ground floor',$,$,#8,$,$,.ELEMENT.,0.);
#21=IFCRELCONTAINEDINSPATIALSTRUCTURE('0000000000000000000021',$,$,$,(#100,#120,#140,#160,#180,#200,#220),#20);
#30=IFCCARTESIANPOINT((-3.,-1.));
#31=IFCCARTESIANPOINT((8.,-1.));
#32=IFCPOLYLINE((#30,#31));
#33=IFCGRIDAXIS('A',#32,.T.);
#34=IFCCARTESIANPOINT((-1.,-3.));
#35=IFCCARTESIANPOINT((-1.,6.));
#36=IFCPOLYLINE((#34,#35));
#37=IFCGRIDAXIS('1',#36,.T.);
#40=IFCGRID('0000000000000000000040',$,'Setting out',$,$,#8,$,(#33),(#37),$,$);`,
      block(HUT.floor, 'IFCSLAB', 'Floor', [0, 0, -0.2], [6, 4, 0.2], WHITE),
      block(HUT.south, 'IFCWALL', 'South wall', [0, 0, 0], [6, 0.3, 3], WHITE),
      block(HUT.north, 'IFCWALL', 'North wall', [0, 3.7, 0], [6, 0.3, 3], WHITE),
      block(HUT.west, 'IFCWALL', 'West wall', [0, 0.3, 0], [0.3, 3.4, 3], WHITE),
      block(HUT.east, 'IFCWALL', 'East wall', [5.7, 0.3, 0], [0.3, 3.4, 3], WHITE),
      block(HUT.roof, 'IFCROOF', 'Roof', [0, 0, 3], [6, 4, 0.2], [0.1, 0.7, 0.1]),
      block(HUT.safe, 'IFCBUILDINGELEMENTPROXY', 'Safe', [2.5, 2.2, 0], [1, 1, 1], [0.8, 0.1, 0.1]),
      ...more,
    ],
    east,
  );

/** An element with only a bounding box, which web-ifc does not tessellate: 2 m each way, from (8, 0, 0). */
export const CRATE = `#60=IFCBUILDINGELEMENTPROXY('0000000000000000000060',$,'Crate',$,$,#8,#64,$,$);
#61=IFCCARTESIANPOINT((8.,0.,0.));
#62=IFCBOUNDINGBOX(#61,2.,2.,2.);
#63=IFCSHAPEREPRESENTATION(#5,'Box','BoundingBox',(#62));
#64=IFCPRODUCTDEFINITIONSHAPE($,$,(#63));`;

/** A post whose placement is relative to one that is missing. */
export const ORPHAN = block(300, 'IFCCOLUMN', 'Orphan', [7, -3, 0], [1, 1, 2]).replace(
  'PLACEMENT(#8,',
  'PLACEMENT(#999,',
);

/** A binary texture on the safe. */
export const TEXTURE = `#70=IFCBLOBTEXTURE(.T.,.T.,'DIFFUSE',$,$,'PNG',"089504E470D0A1A0A");
#71=IFCSURFACESTYLEWITHTEXTURES((#70));
#72=IFCSURFACESTYLE($,.BOTH.,(#71));
#73=IFCSTYLEDITEM(#226,(#72),$);`;

import { envelope } from '../core/step/write.ts';

/** Three posts, whose placements all use point #20, and whose names are given. */
export function posts(names = ['Post A', 'Post B', 'Post C']) {
  const [head, tail] = envelope('IFC4', 'Posts');
  const lines = names.map((name, index) => {
    const id = 100 + index * 10;
    return `#${id}=IFCAXIS2PLACEMENT3D(#20,#24,#${21 + index});
#${id + 1}=IFCLOCALPLACEMENT($,#${id});
#${id + 2}=IFCCOLUMN('${index}000000000000000000001',$,'${name}',$,$,#${id + 1},#35,$,$);`;
  });
  return `${head}#1=IFCPROJECT('0000000000000000000000',$,'Posts',$,$,$,$,(#5),#3);
#2=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
#3=IFCUNITASSIGNMENT((#2));
#4=IFCAXIS2PLACEMENT3D(#20,$,$);
#5=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,#4,$);
#20=IFCCARTESIANPOINT((0.,0.,0.));
#21=IFCDIRECTION((1.,0.,0.));
#22=IFCDIRECTION((0.,1.,0.));
#23=IFCDIRECTION((-1.,0.,0.));
#24=IFCDIRECTION((0.,0.,1.));
#30=IFCCARTESIANPOINT((3.,0.));
#31=IFCAXIS2PLACEMENT2D(#30,$);
#32=IFCRECTANGLEPROFILEDEF(.AREA.,$,#31,1.,1.);
#33=IFCEXTRUDEDAREASOLID(#32,#4,#24,3.);
#34=IFCSHAPEREPRESENTATION(#5,'Body','SweptSolid',(#33));
#35=IFCPRODUCTDEFINITIONSHAPE($,$,(#34));
${lines.join('\n')}
${tail}`;
}

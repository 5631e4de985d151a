import { expect, test } from 'vitest';
import { RULE_NAMES } from '../../catalogue.ts';
import { findingsIn, variant } from '../../../../testing/models.ts';

test.each([
  [
    'IfcCartesianTransformationOperator.ScaleGreaterZero',
    'mirror-by-axis2',
    ['#11=IFCCARTESIANTRANSFORMATIONOPERATOR3D(#8,#9,#10,0.,$);'],
  ],
  ['IfcCartesianTransformationOperator3D.Axis1Is3D', 'mirror-by-axis2', ['#8=IFCDIRECTION((1.,0.));']],
  ['IfcCartesianTransformationOperator3D.DimIs3D', 'mirror-by-axis2', ['#10=IFCCARTESIANPOINT((1.,0.));']],
  ['IfcDirection.MagnitudeGreaterZero', 'mirror-by-axis2', ['#8=IFCDIRECTION((0.,0.,0.));']],
  ['IfcAxis2Placement3D.AxisToRefDirPosition', 'mapping-origin', ['#10=IFCDIRECTION((0.,0.,-2.));']],
  ['IfcAxis2Placement3D.LocationIs3D', 'mirror-by-axis2', ['#19=IFCCARTESIANPOINT((0.,0.));']],
  ['IfcAxis2Placement3D.LocationIsCP', 'linear-with-parent', ['#23=IFCAXIS2PLACEMENT3D(#11,$,$);']],
  ['IfcOffsetCurve2D.DimIs2D', 'offset-curve-profile', ['#10=IFCCIRCLE(#14,2.);']],
  ['IfcPolyline.SameDim', 'grid-with-offsets', ['#9=IFCCARTESIANPOINT((20.,4.,0.));']],
  [
    'IfcBSplineCurveWithKnots.ConsistentBSpline',
    'offset-curve-profile',
    ['#10=IFCBSPLINECURVEWITHKNOTS(1,(#8,#8),.UNSPECIFIED.,.F.,.F.,(2,1),(0.,1.),.UNSPECIFIED.);'],
  ],
  ['IfcGridAxis.WR2', 'grid-with-direction', ["#40=IFCGRIDAXIS('B',#10,.T.);"]],
  ['IfcLocalPlacement.WR21', 'map-correct-millimetres', ['#12=IFCAXIS2PLACEMENT2D(#19,$);']],
  [
    'IfcMapConversion.TargetCRSOnlyProjected',
    'map-correct-millimetres',
    ["#9=IFCGEOGRAPHICCRS('EPSG:4326',$,$,$,$,$);"],
  ],
  [
    'IfcProjectedCRS.MapUnitIsLength',
    'map-correct-millimetres',
    ["#9=IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,#5);"],
  ],
  [
    'IfcRigidOperation.SameCoordinateType',
    'map-correct-millimetres',
    ['#10=IFCRIGIDOPERATION(#3,#9,IFCLENGTHMEASURE(500000.),IFCPLANEANGLEMEASURE(5600000.),$);'],
  ],
])('%s is the only error', async (rule, name, lines) => {
  const errors = (await findingsIn(variant(name, ...lines))).filter(({ severity }) => severity === 'error');
  expect(errors.map((finding) => finding.rule)).toEqual([rule]);
  expect(RULE_NAMES).toContain(rule);
});

test('an IFC2X3 file is told the rule’s old name too', async () => {
  expect(
    await findingsIn(variant('long-skew-directions', '#16=IFCAXIS2PLACEMENT3D(#13,#14,$);')),
  ).toMatchObject([
    { rule: 'IfcAxis2Placement3D.AxisAndRefDirProvision', message: expect.stringContaining('WR5') },
  ]);
});

import type { ReactNode } from 'react';
import { Quaternion, Vector3 } from 'three';
import { addScaled } from '../../../engine/math/vec3';
import type { CmmProfile } from '../../../engine/sensors/cmm-profile';
import type { Touch } from '../../../engine/sensors/cmm-program';
import { BODY_LENGTH, SHAFT_SHARE } from '../../../engine/sensors/cmm-reach';
import { useRedraw, useViewport } from '../../viewport/context';
import { useColours } from './colours';

/** The probe as it touches a point, at its true size. */
export function Probe({
  sensor,
  touch: { point, normal, stylus },
}: {
  sensor: CmmProfile;
  touch: Touch;
}): ReactNode {
  const { local } = useViewport();
  const { beam, contact, points } = useColours();
  const { stylusRadius, stylusLength, bodyRadius } = sensor;
  const shaft = SHAFT_SHARE * stylusRadius;
  useRedraw();
  return (
    <group
      position={[...local(addScaled(point, normal, stylusRadius))]}
      quaternion={new Quaternion().setFromUnitVectors(new Vector3(0, 1, 0), new Vector3(...stylus))}
    >
      <mesh>
        <sphereGeometry args={[stylusRadius, 16, 12]} />
        <meshBasicMaterial color={beam} />
      </mesh>
      <mesh position={[0, stylusLength / 2, 0]}>
        <cylinderGeometry args={[shaft, shaft, stylusLength, 10]} />
        <meshBasicMaterial color={contact} />
      </mesh>
      <mesh position={[0, stylusLength + BODY_LENGTH / 2, 0]}>
        <cylinderGeometry args={[bodyRadius, 0.6 * bodyRadius, BODY_LENGTH, 24]} />
        <meshMatcapMaterial color={points} />
      </mesh>
    </group>
  );
}

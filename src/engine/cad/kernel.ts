import type { OpenCascadeInstance } from 'opencascade.js';

/** The package types an enumeration's members as `{}`, and its parameters as the enumeration itself. */
type Members<T> = { [Name in keyof T]: T };

type Enumeration =
  | 'TopAbs_ShapeEnum'
  | 'TopAbs_Orientation'
  | 'GeomAbs_Shape'
  | 'GeomAbs_SurfaceType'
  | 'GeomAbs_CurveType'
  | 'STEPControl_StepModelType'
  | 'ChFi3d_FilletShape';

/** OpenCASCADE's classes. Only the families in `CLASSES` exist at run time. */
export type Occt = OpenCascadeInstance & { [Name in Enumeration]: Members<OpenCascadeInstance[Name]> };

/** The default export of the package's `opencascade.full.js`. */
export type KernelFactory = (settings: object) => Promise<unknown>;

export interface Kernel {
  /**
   * Runs `work` alone on the kernel, then puts the kernel's memory back as it was at start-up. That frees every
   * object and undoes whatever a crash left behind, so no kernel object may outlive the call.
   */
  run<T>(work: (oc: Occt) => T | Promise<T>): Promise<T>;
}

interface Runtime {
  HEAPU8: Uint8Array;
  _malloc(size: number): number;
  _free(address: number): void;
  stackSave(): number;
  stackRestore(pointer: number): void;
}

/** Registering all 24,000 classes takes three times as long as everything else at start-up. */
// prettier-ignore
const CLASSES = new RegExp(`^(Handle_)?(${[
  'OCJS', 'Standard_(Transient|Failure)', 'Message_ProgressRange', 'NCollection_Base(Map|List)',
  'gp_(Pnt|Pnt2d|Vec|Dir|Ax1|Ax2|Ax3|Trsf|Pln|Cylinder|Cone|Sphere|Torus|Circ)',
  'TColStd_Array[12]Of(Real|Integer)', 'TColgp_Array[12]OfPnt', 'TopTools_(IndexedMap|List)OfShape',
  'TopoDS(_(Shape|Compound|Solid|Shell|Face|Wire|Edge|Iterator|Builder))?', 'TopExp_Explorer', 'TopLoc_Location',
  'BRep_(Tool|Builder)', 'BRepTools', 'BRepBndLib', 'Bnd_Box', 'BRepGProp', 'GProp_GProps',
  'Adaptor3d_(Curve|Surface)', 'Adaptor2d_Curve2d', 'Geom2dAdaptor_Curve', 'BRepAdaptor_(Curve|Curve2d|Surface)',
  'Geom_(Geometry|Curve|Surface|(Bounded|BSpline|RectangularTrimmed|Offset)Surface)', 'GeomConvert(_ApproxSurface)?',
  'BRepMesh_(DiscretRoot|IncrementalMesh)', 'Poly_(Triangulation|Triangle)', 
  '(XS|STEP|IGES)Control_Reader', '(STEP|IGES)Control_Writer', 'XSControl_(WorkSession|TransferReader)',
  'IFSelect_WorkSession', 'Interface_(InterfaceModel|Static)', 'StepData_StepModel', 'Interface_TypedValue', 'MoniTool_TypedValue',
  'Transfer_(ProcessForTransient|TransientProcess|Binder)', 'TransferBRep_(BinderOfShape|ShapeBinder)',
  'BRepBuilderAPI_(Command|MakeShape|MakeEdge|MakeWire|MakeFace|ModifyShape|Transform|NurbsConvert|Copy)',
  'BRepPrimAPI_Make(Box|OneAxis|Cylinder|Cone|Sphere|Torus|Sweep|Prism|Revol)',
  'BRepAlgoAPI_(Algo|BuilderAlgo|BooleanOperation|Cut|Fuse|Common)', 'ShapeUpgrade_UnifySameDomain',
  'BRepFilletAPI_(LocalOperation|MakeFillet|MakeChamfer)', 'Geom_(BoundedCurve|BezierCurve|TrimmedCurve)',
  'GC_(Root|MakeArcOfCircle)', 'BRepOffsetAPI_ThruSections', 'BRepCheck_Analyzer',
].join('|')})(_\\d+)?$`);

/** This build's minified imports: the one that registers a class, and those that register its members. */
const REGISTER_CLASS = 'i';
const REGISTER_MEMBER = ['d', 'm', 'k', 'R'];
const CLASS_NAME_ARGUMENT = 10;

type Registration = (...values: number[]) => void;

function keepUsedClasses(imports: Record<string, Registration>, textAt: (address: number) => string): void {
  const kept = new Set<number>();
  const registerClass = imports[REGISTER_CLASS];
  imports[REGISTER_CLASS] = (...values) => {
    if (!CLASSES.test(textAt(values[CLASS_NAME_ARGUMENT]))) return;
    kept.add(values[0]);
    registerClass(...values);
  };
  for (const name of REGISTER_MEMBER) {
    const registerMember = imports[name];
    imports[name] = (...values) => {
      if (kept.has(values[0])) registerMember(...values);
    };
  }
}

function start(factory: KernelFactory, wasm: WebAssembly.Module): Promise<unknown> {
  const decoder = new TextDecoder();
  return new Promise((resolve, reject) => {
    const settings = {
      print: () => {},
      printErr: () => {},
      instantiateWasm(
        imports: { a: Record<string, Registration> },
        receive: (instance: WebAssembly.Instance) => void,
      ) {
        keepUsedClasses(imports.a, (address) => {
          // The factory fills in this very object as its runtime.
          const heap = (settings as unknown as Runtime).HEAPU8;
          return decoder.decode(heap.subarray(address, heap.indexOf(0, address)));
        });
        WebAssembly.instantiate(wasm, imports).then(receive).catch(reject);
        return {};
      },
    };
    factory(settings).then(resolve, reject);
  });
}

export async function loadKernel(factory: KernelFactory, wasm: WebAssembly.Module): Promise<Kernel> {
  const oc = (await start(factory, wasm)) as Occt & Runtime;
  // No free block is this large, so it lies at the top of the heap: all the kernel's state is below it.
  const top = oc._malloc(1 << 22);
  oc._free(top);
  const fresh = oc.HEAPU8.slice(0, top + (1 << 23));
  const stack = oc.stackSave();
  let turn: Promise<unknown> = Promise.resolve();
  return {
    run(work) {
      const result = turn.then(async () => {
        try {
          return await work(oc);
        } catch (thrown) {
          throw isKernelFailure(thrown) ? new KernelError(describe(oc, thrown)) : thrown;
        } finally {
          oc.stackRestore(stack);
          oc.HEAPU8.set(fresh);
        }
      });
      turn = result.catch(() => {});
      return result;
    },
  };
}

/** The kernel gave up or crashed. It can be used again. */
export class KernelError extends Error {
  override name = 'KernelError';
}

/** A C++ exception arrives as its address; endless recursion or a stray pointer as an ordinary error from within the module. */
function isKernelFailure(thrown: unknown): thrown is number | Error {
  if (typeof thrown === 'number' || thrown instanceof WebAssembly.RuntimeError) return true;
  return thrown instanceof Error && /wasm-function/.test(thrown.stack ?? '');
}

function describe(oc: Occt, failure: number | Error): string {
  if (typeof failure !== 'number') return failure.message;
  try {
    return oc.OCJS.getStandard_FailureData(failure).GetMessageString() || 'no cause given';
  } catch {
    return 'no cause given';
  }
}

/** The result of `work`, or null where the kernel throws a C++ exception, after which it is still sound. */
export function attempt<T>(work: () => T): T | null {
  try {
    return work();
  } catch (thrown) {
    if (typeof thrown === 'number') return null;
    throw thrown;
  }
}

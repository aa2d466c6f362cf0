import protobuf from 'protobufjs/minimal.js';

type Writer = protobuf.Writer;
type Message = (writer: Writer) => void;

/** Values of `TensorProto.DataType`. */
const DATA_TYPES = { float32: 1, int64: 7, string: 8, bool: 9, float64: 11 } as const;
type DataType = keyof typeof DATA_TYPES;

/** Opset 13 with IR version 7 dates from 2020, so nearly every runtime reads it. */
const [IR_VERSION, OPSET] = [7, 13];
const [INT_ATTRIBUTE, GRAPH_ATTRIBUTE, ROW_DIMENSION] = [2, 5, 'rows'];

// Each field is written by its number in onnx.proto. Its key is number · 8 + the wire type: 0 varint, 2 sized.
const integer =
  (field: number, value: number): Message =>
  (writer) =>
    writer.uint32(field * 8).int64(value);
const text =
  (field: number, value: string): Message =>
  (writer) =>
    writer.uint32(field * 8 + 2).string(value);
const nested =
  (field: number, ...parts: Message[]): Message =>
  (writer) => {
    writer.uint32(field * 8 + 2).fork();
    for (const part of parts) part(writer);
    writer.ldelim();
  };

function tensorData(type: Exclude<DataType, 'float32'>, values: ArrayLike<unknown>): Message {
  if (type === 'string') return (writer) => Array.from(values).forEach((value) => text(6, String(value))(writer));
  const view = new DataView(new ArrayBuffer(values.length * (type === 'bool' ? 1 : 8)));
  for (let k = 0; k < values.length; k++) {
    if (type === 'bool') view.setUint8(k, Number(values[k]));
    else if (type === 'int64') view.setBigInt64(8 * k, BigInt(values[k] as number), true);
    else view.setFloat64(8 * k, values[k] as number, true);
  }
  return (writer) => writer.uint32(9 * 8 + 2).bytes(new Uint8Array(view.buffer));
}

/** A `ValueInfoProto` whose first dimension is the number of rows. */
function port(field: number, name: string, type: DataType, columns?: number): Message {
  const dimensions = [
    nested(1, text(2, ROW_DIMENSION)),
    ...(columns === undefined ? [] : [nested(1, integer(1, columns))]),
  ];
  return nested(field, text(1, name), nested(2, nested(1, integer(1, DATA_TYPES[type]), nested(2, ...dimensions))));
}

/** Builds an ONNX graph. Each method that makes a value returns its name. */
export class OnnxGraph {
  readonly #parts: Message[] = [];

  /** `scope` begins the names of a graph that is inside another. */
  constructor(private readonly scope = '') {}

  input(name: string, type: DataType, columns: number): string {
    this.#parts.push(port(11, name, type, columns));
    return name;
  }

  output(name: string, value: string, type: DataType, columns?: number): void {
    this.#parts.push(nested(1, text(1, value), text(2, name), text(4, 'Identity')), port(12, name, type, columns));
  }

  constant(
    values: ArrayLike<unknown>,
    shape: readonly number[] = [values.length],
    type: Exclude<DataType, 'float32'> = 'float64',
  ): string {
    const name = `${this.scope}constant${this.#parts.length}`;
    const sizes = shape.map((size) => integer(1, size));
    this.#parts.push(nested(5, ...sizes, integer(2, DATA_TYPES[type]), text(8, name), tensorData(type, values)));
    return name;
  }

  node(
    operator: string,
    inputs: readonly string[],
    attributes: Readonly<Record<string, number | OnnxGraph>> = {},
  ): string {
    const name = `${this.scope}${operator}${this.#parts.length}`;
    const settings = Object.entries(attributes).map(([key, value]) =>
      typeof value === 'number'
        ? nested(5, text(1, key), integer(3, value), integer(20, INT_ATTRIBUTE))
        : nested(5, text(1, key), nested(6, text(2, value.scope), ...value.#parts), integer(20, GRAPH_ATTRIBUTE)),
    );
    this.#parts.push(
      nested(1, ...inputs.map((input) => text(1, input)), text(2, name), text(4, operator), ...settings),
    );
    return name;
  }

  /** Carries a float64 value along the first axis of some tensors. `step` gets that value, then a slice of each. */
  fold(start: string, tensors: readonly string[], step: (body: OnnxGraph, values: string[]) => string): string {
    const body = new OnnxGraph(`${this.scope}step${this.#parts.length}_`);
    const inputs = [start, ...tensors].map((_, k) => `${body.scope}input${k}`);
    const result = step(body, inputs);
    const anyShape = nested(2, nested(1, integer(1, DATA_TYPES.float64)));
    body.#parts.push(
      ...inputs.map((name) => nested(11, text(1, name), anyShape)),
      nested(12, text(1, result), anyShape),
    );
    return this.node('Scan', [start, ...tensors], { body, num_scan_inputs: tensors.length });
  }

  cast(value: string, type: DataType): string {
    return this.node('Cast', [value], { to: DATA_TYPES[type] });
  }

  /** The bytes of the `ModelProto`. */
  encode(name: string, metadata: Readonly<Record<string, string>>): Uint8Array {
    const writer = protobuf.Writer.create();
    const fields = [
      integer(1, IR_VERSION),
      text(2, 'pathwise'),
      nested(7, text(2, name), ...this.#parts),
      nested(8, text(1, ''), integer(2, OPSET)),
      ...Object.entries(metadata).map(([key, value]) => nested(14, text(1, key), text(2, value))),
    ];
    for (const field of fields) field(writer);
    return new Uint8Array(writer.finish());
  }
}

/** Stands in for TensorFlow in danfo, and starts it on first use: that takes long, and most tables never need it. */
interface TensorFlow {
  Tensor: new () => object;
  removeBackend(name: string): void;
}

let started: TensorFlow | undefined;

function start(): TensorFlow {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- An import would run at once.
  const tensorflow: TensorFlow = require("site:tensorflow");
  // The processor does the arithmetic on Node, and a graphics card would round otherwise.
  tensorflow.removeBackend("webgl");
  return tensorflow;
}

/** danfo asks of all data whether it is a tensor. */
const Tensor = { [Symbol.hasInstance]: (value: unknown) => started !== undefined && value instanceof started.Tensor };

/** The runner sets a flag here to silence a notice that only Node gets. That is no reason to start. */
const idle = { env: () => ({ set() {} }) };

export default new Proxy(idle, {
  get(_, name) {
    if (name === "Tensor") return Tensor;
    return Reflect.get(name === "env" && !started ? idle : (started ??= start()), name);
  },
});

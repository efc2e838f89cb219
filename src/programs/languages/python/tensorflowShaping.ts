import { joined, slicesOf, stacked } from '../../arrays/shapes'
import { asTensor, unwrapped } from '../../arrays/tensors'
import { copied, listOf } from '../../machine/values'
import { NUMPY_SHAPING } from './numpyShaping'
import { asAxis, EXPAND_DIMS, joining, type Rows } from './shaping'

/** TensorFlow's arrays never change, so each is a new one. */
export const TENSORFLOW_SHAPING: Rows = {
  reshape: { ...NUMPY_SHAPING.reshape, gives: 'new array' },
  squeeze: { ...NUMPY_SHAPING.squeeze, gives: 'new array' },
  expand_dims: { ...EXPAND_DIMS, gives: 'new array' },
  stack: joining('axis', stacked),
  concat: joining('axis', joined),
  unstack: {
    takes: ['value'],
    keywords: { axis: 0 },
    gives: 'value',
    run: ({ value, axis }) => listOf(slicesOf(copied(asTensor(value)), asAxis(axis)).map(unwrapped)),
  },
}

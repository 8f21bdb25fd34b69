// The script of the hidden page through which the driver reaches another origin's storage.
import { exchangeHere } from '../features/storage/own-storage'

addEventListener('message', ({ source, data, ports }) => {
  if (source === parent) ports[0].postMessage(exchangeHere(data))
})

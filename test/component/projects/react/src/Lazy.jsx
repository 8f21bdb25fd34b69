import { createPortal } from 'react-dom'

export default () => createPortal(<aside>Loaded late</aside>, document.body)

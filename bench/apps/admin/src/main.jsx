import { createRoot } from 'react-dom/client'
import { Provider } from 'react-redux'
import { OrdersPage } from './OrdersPage.jsx'
import { store } from './store.js'

createRoot(document.getElementById('root')).render(
  <Provider store={store}>
    <OrdersPage />
  </Provider>,
)

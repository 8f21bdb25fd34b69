import { configureStore, createAsyncThunk, createSlice } from '@reduxjs/toolkit'

export const loadOrders = createAsyncThunk('orders/load', async () => {
  const response = await fetch('/api/orders')
  return response.json()
})

export const saveOrder = createAsyncThunk('orders/save', async (order) => {
  const response = await fetch('/api/orders', { method: 'POST', body: JSON.stringify(order) })
  return response.json()
})

const orders = createSlice({
  name: 'orders',
  initialState: { list: [], filter: '', saved: false },
  reducers: {
    filtered(state, { payload }) {
      state.filter = payload
    },
  },
  extraReducers(builder) {
    builder.addCase(loadOrders.fulfilled, (state, { payload }) => {
      state.list = payload
    })
    builder.addCase(saveOrder.fulfilled, (state, { payload }) => {
      state.list.unshift(payload)
      state.saved = true
    })
  },
})

export const { filtered } = orders.actions
export const store = configureStore({ reducer: orders.reducer })

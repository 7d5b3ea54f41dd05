package com.example.shop.order;

import java.math.BigDecimal;

public class Order {

    public long number;
    public long userId;
    public BigDecimal total;
}

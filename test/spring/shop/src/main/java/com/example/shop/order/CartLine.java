package com.example.shop.order;

public record CartLine(long productId, int quantity) {}

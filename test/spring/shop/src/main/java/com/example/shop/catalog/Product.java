package com.example.shop.catalog;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

public class Product {

    public long id;
    public String name;
    public BigDecimal price;
    public List<String> sizes = new ArrayList<>();

    public static Product of(long id, String name, String price, String... sizes) {
        Product product = new Product();
        product.id = id;
        product.name = name;
        product.price = new BigDecimal(price);
        product.sizes.addAll(List.of(sizes));
        return product;
    }
}

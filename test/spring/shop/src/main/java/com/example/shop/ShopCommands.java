package com.example.shop;

import com.example.shop.account.LoginService;
import com.example.shop.account.SupportDesk;
import com.example.shop.account.UserDirectory;
import com.example.shop.account.VerificationCodes;
import com.example.shop.catalog.Catalog;
import com.example.shop.catalog.Product;
import com.example.shop.order.CartLine;
import com.example.shop.order.Checkout;
import com.example.shop.order.Receipts;
import java.math.BigDecimal;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.CommandLineRunner;
import org.springframework.stereotype.Component;

/** With no arguments, plays a morning's business. With `code CUSTOMER`, prints what each service finds. */
@Component
public class ShopCommands implements CommandLineRunner {

    @Autowired private UserDirectory users;
    @Autowired private LoginService logins;
    @Autowired private VerificationCodes codes;
    @Autowired private SupportDesk support;
    @Autowired private Catalog catalog;
    @Autowired private Checkout checkout;
    @Autowired private Receipts receipts;

    @Override
    public void run(String... args) {
        if (args.length == 2 && args[0].equals("code")) {
            System.out.println("pending=" + codes.pending(args[1]) + " support=" + support.lookUpCode(args[1]));
            return;
        }
        stockShelves();
        welcomeCustomers();
        sell();
    }

    private void stockShelves() {
        catalog.publish(Product.of(1001, "Merino jumper", "129.00", "S", "M", "L"), "wool", "winter");
        catalog.publish(Product.of(1002, "紫砂茶壶", "58.50"), "kitchen", "茶具");
        catalog.review(1001, "<b>Warm</b> and light <img src=x onerror=\"document.title='hacked'\">");
    }

    private void welcomeCustomers() {
        logins.logIn(users.find(42));
        logins.logIn(users.find(57));
        users.find(404);
        codes.issue("501381", "739204");
        codes.issue("501382", "118530");
        support.reissueCode("501381", "264871");
    }

    private void sell() {
        for (int visit = 0; visit < 3; visit++) {
            catalog.view(1001);
        }
        checkout.addToCart(42, new CartLine(1001, 1));
        checkout.addToCart(42, new CartLine(1002, 2));
        checkout.placeOrder(9_007_199_254_740_993L, 57, new CartLine(1002, 4), new BigDecimal("234.00"));
        checkout.placeOrder(9_007_199_254_740_995L, 42, new CartLine(1001, 1), new BigDecimal("129.00"));
        receipts.keep(7, "Merino jumper", "129.00");
    }
}

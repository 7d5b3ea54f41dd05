package shop;

public class Order {
    public String id = "o1";
    public long cents = 250;
}

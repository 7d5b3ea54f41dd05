package com.example.healthy;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Date;
import java.util.List;

public class Order implements Serializable {
  private static final long serialVersionUID = 1;

  public enum Status { NEW, PAID, SHIPPED }

  public static class Address implements Serializable {
    private static final long serialVersionUID = 1;
    public String city;
    public String zip;
  }

  public long id;
  public String customer;
  public int quantity;
  public boolean gift;
  public BigDecimal total;
  public Date created;
  public Status status;
  public Address address;
  public List<String> tags;
}

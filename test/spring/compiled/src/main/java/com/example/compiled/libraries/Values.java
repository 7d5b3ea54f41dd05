package com.example.compiled.libraries;

import com.baomidou.mybatisplus.core.metadata.OrderItem;
import com.google.common.collect.ImmutableList;
import com.google.protobuf.Duration;
import jakarta.servlet.http.Cookie;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.function.Consumer;
import kotlin.Pair;
import org.apache.shiro.authc.SimpleAuthenticationInfo;
import org.apache.shiro.authz.SimpleAuthorizationInfo;
import org.apache.shiro.session.mgt.SimpleSession;
import org.apache.shiro.subject.SimplePrincipalCollection;
import org.apache.shiro.util.SimpleByteSource;
import org.joda.time.DateTime;
import org.joda.time.DateTimeZone;
import org.joda.time.LocalDate;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageImpl;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.SliceImpl;
import org.springframework.data.domain.Sort;
import org.springframework.data.geo.Point;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.authority.SimpleGrantedAuthority;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.web.csrf.DefaultCsrfToken;
import org.springframework.security.web.savedrequest.SimpleSavedRequest;
import org.springframework.session.MapSession;
import org.springframework.util.LinkedMultiValueMap;

/** Each public method gives a value of a library's class, of the kind that applications store. */
public class Values {
  public static Page<Own.Item> page() {
    return new PageImpl<>(items(), PageRequest.of(0, 10), 31);
  }

  public static SliceImpl<Own.Item> slice() {
    return new SliceImpl<>(items(), PageRequest.of(0, 10), true);
  }

  public static PageRequest pageRequest() {
    return PageRequest.of(1, 10);
  }

  public static Sort sort() {
    return Sort.by("name");
  }

  public static Point point() {
    return new Point(1.5, 2.5);
  }

  public static ResponseEntity<Own.Item> response() {
    return ResponseEntity.ok(new Own.Item());
  }

  public static ProblemDetail problem() {
    return ProblemDetail.forStatusAndDetail(HttpStatus.CONFLICT, "taken");
  }

  public static HttpHeaders headers() {
    return with(new HttpHeaders(), headers -> headers.add("a", "b"));
  }

  public static MediaType mediaType() {
    return MediaType.TEXT_PLAIN;
  }

  public static LinkedMultiValueMap<String, String> multiMap() {
    return with(new LinkedMultiValueMap<>(), map -> map.add("a", "b"));
  }

  public static MapSession mapSession() {
    return new MapSession("id");
  }

  public static SimpleGrantedAuthority authority() {
    return new SimpleGrantedAuthority("ROLE_USER");
  }

  public static User user() {
    return new User("reader", "none", List.of(authority()));
  }

  public static UsernamePasswordAuthenticationToken token() {
    return UsernamePasswordAuthenticationToken.authenticated(user(), null, List.of(authority()));
  }

  public static SecurityContextImpl context() {
    return new SecurityContextImpl(token());
  }

  public static DefaultCsrfToken csrf() {
    return new DefaultCsrfToken("X-CSRF", "_csrf", "value");
  }

  public static SimpleSavedRequest savedRequest() {
    return new SimpleSavedRequest("/orders");
  }

  public static Cookie cookie() {
    return new Cookie("a", "b");
  }

  public static com.baomidou.mybatisplus.extension.plugins.pagination.Page<Own.Item> mybatisPage() {
    return new com.baomidou.mybatisplus.extension.plugins.pagination.Page<Own.Item>(1, 10, 31).setRecords(items());
  }

  public static OrderItem orderItem() {
    return OrderItem.desc("name");
  }

  public static ImmutableList<String> guavaList() {
    return ImmutableList.of("a", "b");
  }

  public static Duration protobuf() {
    return Duration.newBuilder().setSeconds(5).build();
  }

  public static DateTime joda() {
    return new DateTime(1_700_000_000_000L, DateTimeZone.UTC);
  }

  public static Pair<String, String> pair() {
    return new Pair<>("a", "b");
  }

  public static SimpleSession shiroSession() {
    return with(new SimpleSession("host"), session -> session.setAttribute("a", "b"));
  }

  public static SimplePrincipalCollection principals() {
    return new SimplePrincipalCollection("reader", "realm");
  }

  public static SimpleAuthorizationInfo roles() {
    return new SimpleAuthorizationInfo(new HashSet<>(List.of("admin")));
  }

  public static SimpleAuthenticationInfo unsalted() {
    return new SimpleAuthenticationInfo("reader", "hash", "realm");
  }

  public static SimpleByteSource byteSource() {
    return new SimpleByteSource("salt");
  }

  public static Own.Salt ownSalt() {
    return new Own.Salt("salt");
  }

  public static Own.Row ownRow() {
    return with(new Own.Row(), row -> row.name = "pen");
  }

  public static Own.Aggregate ownAggregate() {
    return with(new Own.Aggregate(), aggregate -> aggregate.name = "pen");
  }

  public static Own.Customer ownCustomer() {
    return new Own.Customer("reader", List.of(authority()));
  }

  public static Own.Login ownLogin() {
    return with(new Own.Login(), login -> login.authorities.add(authority()));
  }

  public static Own.Visit ownVisit() {
    return with(new Own.Visit(), visit -> visit.day = new LocalDate(2024, 2, 29));
  }

  private static List<Own.Item> items() {
    return new ArrayList<>(List.of(new Own.Item()));
  }

  private static <T> T with(T value, Consumer<T> change) {
    change.accept(value);
    return value;
  }
}

# The questions about a decomposition's solutions.

const QUADRATIC = ([:(a * x^2 + b * x + c)], [:x, :c, :b, :a])
size_of(d) = Thomas.counting_polynomial(d)

@testset "sets" begin
    circle = decompose([:(x^2 + y^2 == 1)], [:y, :x]; LIMITS...)
    lines = decompose([:((y - 1) * (x - 2))], [:x, :y]; LIMITS...)
    both, rest = intersect(circle, lines; LIMITS...), setdiff(circle, lines; LIMITS...)
    @test (size_of(both), size_of(rest)) == (3, :(2q - 5))
    @test issetequal(union(both, rest; LIMITS...), circle; LIMITS...)
    @test isdisjoint(both, rest; LIMITS...) && !isdisjoint(circle, lines; LIMITS...)
    @test issubset(both, lines; LIMITS...) && !issubset(circle, lines; LIMITS...)
    @test both ⊊ circle && circle ⊋ both && !(circle ⊊ circle) && circle ⊇ rest
    @test size_of(symdiff(circle, lines; LIMITS...)) == :(4q - 9)
    outside = Thomas.complement(circle; LIMITS...)
    @test issetequal(Thomas.complement(outside; LIMITS...), circle; LIMITS...)
    @test size_of(Thomas.restrict(circle, [:(x * y)]; inequations = [:(x - 1)], LIMITS...)) == 3
    @test equations(circle[Thomas.locate(circle, [:x => 1, :y => 0]; LIMITS...)])[1] == :y
    @test Thomas.locate(circle, Dict(:x => :(sqrt(2)), :y => im); LIMITS...) isa Int
    @test Thomas.locate(circle, [:x => 1 // 2, :y => 1]; LIMITS...) === nothing
    @test failure(() -> union(circle, decompose(QUADRATIC...; LIMITS...); LIMITS...)).status == :invalid
end

@testset "elimination" begin
    hyperbola = decompose([:(x * y == 1)], [:y, :x]; LIMITS...)
    shadow = Thomas.project(hyperbola, [:y]; LIMITS...)
    @test inequations(only(shadow)) == [:y] && length(Thomas.unknowns(Thomas.ranking(shadow))) == 1
    plane = decompose([], [:y, :x]; LIMITS...)
    @test size_of(Thomas.image(plane, [:v => :(x * y), :u => :x]; LIMITS...)) == :((q^2 + 1) - q)
    cusp = Thomas.image(hyperbola, [:v => :(x^3), :u => :(x^2)]; LIMITS...)
    @test Thomas.closure(cusp; LIMITS...) == [:(v^2 - u^3)]
    @test failure(() -> Thomas.project(hyperbola, [:z]; LIMITS...)).status == :invalid

    y, x = Thomas.unknowns(Ranking([:y, :x]))
    shadow = Thomas.project(decompose([x * y - 1]; LIMITS...), [x]; LIMITS...)
    @test inequations(only(shadow)) == Thomas.unknowns(Thomas.ranking(shadow))
end

@testset "differential sets" begin
    d = decompose([:(u[t] == v), :(v[t] == -u)], [:(u(t)), :(v(t))]; LIMITS...)
    shadow = Thomas.project(d, [:(u(t))]; LIMITS...)
    @test equations(only(shadow)) == [:(Differential(t)(Differential(t)(u(t))) + u(t))]
    energy = Thomas.image(d, [:(e(t)) => :(u(t)^2 + v(t)^2)]; LIMITS...)
    @test Thomas.implies(energy, :(e[t]); LIMITS...)
    @test Thomas.locate(d, [:(u(t)) => :(sin(t)), :v => :(cos(t))]; LIMITS...) == 1
    @test failure(() -> Thomas.closure(d; LIMITS...)).status == :unsupported
end

@testset "cases by parameters" begin
    cells = Thomas.cases(decompose(QUADRATIC...; LIMITS...), [:a, :b, :c]; LIMITS...)
    @test Set(cell.count for cell in cells) == Set([0, 1, 2, :q])
    none = only(filter(cell -> isempty(cell.systems), cells))
    @test (equations(none.parameters), inequations(none.parameters)) == ([:b, :a], [:c])
    d = decompose([:(a * u[t] == 1)], [:u]; independent = [:t], constants = [:a], LIMITS...)
    @test [cell.count for cell in Thomas.cases(d; LIMITS...)] == [nothing, nothing]
end

@testset "numbers" begin
    points = Thomas.solutions(decompose([:(x^3 == -2)], [:x]; LIMITS...); places = 50, LIMITS...)
    @test [point.is_real for point in points] == [true, false, false]
    for point in points
        name, z = only(point.coordinates)
        @test name == :x && point.radius == 1 // big(10)^50
        @test abs2(z^3 + 2) < (5 * point.radius)^2
    end
    hyperbola = decompose([:(x * y == 1)], [:y, :x]; LIMITS...)
    @test Thomas.locate(hyperbola, Thomas.sample_point(hyperbola[1]; LIMITS...).coordinates) == 1
    @test failure(() -> Thomas.solutions(hyperbola; LIMITS...)).status == :invalid
    @test failure(() -> Thomas.sample_point(hyperbola[1]; places = -1)).status == :invalid
end

@testset "prime fields" begin
    d = decompose([:(x^3 == 1)], [:x]; characteristic = 3, LIMITS...)
    @test size_of(d) == 1 && Thomas.characteristic(Thomas.ranking(d)) == 3
    @test_throws ThomasError decompose([:x], [:x]; characteristic = 4)
end

@testset "showing and checking" begin
    d = decompose(QUADRATIC...; LIMITS...)
    @test occursin("discriminant", Thomas.case_tree(d))
    @test startswith(Thomas.case_tree(d, :graphviz), "digraph")
    @test length(include_string(Module(), Thomas.to_notation(d, :julia))) == length(d)
    @test failure(() -> Thomas.to_notation(d, :tex)).status == :invalid
    @test Thomas.verify(QUADRATIC...; result = d, LIMITS...) === nothing
    json = Thomas.to_notation(d, :json)
    error = failure(() -> Thomas.verify(QUADRATIC...; inequations = [:x], result = json, LIMITS...))
    @test error.status == :wrong_result
end
